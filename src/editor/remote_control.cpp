#include "editor/remote_control.hpp"

#include <utility>

namespace epi {

RemoteControl::RemoteControl(Editor& editor, const ControlOptions& options, const WindowActions& window)
    : runner_(editor, window), on_refusal_(options.on_refusal) {
    if (options.osc) osc_.emplace(*options.osc, window.wake);
    if (options.reads_commands) stream_.emplace(window.wake);
}

bool RemoteControl::serve_stream() {
    if (!stream_) return false;
    try {
        if (!unanswered_) {
            const std::optional<CommandStream::Line> line = runner_.is_ready() ? stream_->take() : std::nullopt;
            if (!line) return false;
            unanswered_ = runner_.start(parse_command_line(line->text), line->age.seconds());
        }
        const std::optional<std::string> value = unanswered_();
        if (!value) return false;
        stream_->answer(value->empty() ? "ok" : "ok " + *value);
    } catch (const std::exception& failure) {
        stream_->answer("error: " + explain(failure));
    }
    unanswered_ = nullptr;
    return true;
}

bool RemoteControl::serve_osc() {
    if (osc_commands_.empty() || !runner_.is_ready()) return false;
    const ControlCommand command = std::move(osc_commands_.front());
    osc_commands_.pop_front();
    try {
        runner_.start(command);
    } catch (const Error& fault) {
        refusal_ = fault.what();
    }
    return true;
}

void RemoteControl::report_refusal() {
    if (std::optional<std::string> refusal = osc_->take_refusal()) refusal_ = std::move(refusal);
    if (!refusal_ || !on_refusal_ || (since_refusal_ && since_refusal_->seconds() < 1)) return;
    on_refusal_("an OSC message is ignored: " + *std::exchange(refusal_, std::nullopt));
    since_refusal_.emplace();
}

bool RemoteControl::update() {
    constexpr double most_seconds = 0.003;
    if (osc_ && osc_commands_.empty()) osc_commands_ = osc_->take_commands();
    const Stopwatch watch;
    bool has_served = false;
    // OSC goes first, so that `get` sees a message that was sent before it.
    while (serve_osc()) {
        has_served = true;
        if (watch.seconds() > most_seconds) break;
    }
    while (serve_stream()) {
        has_served = true;
        if (watch.seconds() > most_seconds) break;
    }
    if (osc_) report_refusal();
    return has_served || unanswered_ || !osc_commands_.empty();
}

} // namespace epi
