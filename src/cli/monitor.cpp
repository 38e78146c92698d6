#include "cli/monitor.hpp"

#include "cli/messages.hpp"
#include "system/open_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <future>

namespace epi {
namespace {

std::string progress_text(std::string_view stage, double fraction, double seconds_in_stage) {
    constexpr std::size_t bar_width = 30;
    const std::string filled(static_cast<std::size_t>(bar_width * fraction), '#');
    std::string text = fmt::format("{} [{:.<{}}] {:3.0f}%", stage, filled, bar_width, 100 * fraction);
    // Only a recording advances evenly enough for an estimate.
    if (stage != "Recording" || fraction <= 0) return text;
    const long seconds_left = std::lround(seconds_in_stage * (1 - fraction) / fraction);
    return text + fmt::format(", {}:{:02} left", seconds_left / 60, seconds_left % 60);
}

/// On a terminal, this is one line that is drawn again and again. In a log, it is a new line now and then.
class ProgressBar {
public:
    void update(const Progress& progress) {
        constexpr double seconds_between_log_lines = 10;
        const std::string_view stage = progress.stage();
        if (stage != stage_) in_stage_.lap();
        stage_ = stage;
        if (!on_terminal_ && since_shown_.seconds() < seconds_between_log_lines) return;
        since_shown_.lap();
        if (on_terminal_) erase_line();
        // The cursor is left at the start of the line, so that a message takes the bar's place.
        write_to_stderr({progress_text(stage, progress.fraction(), in_stage_.seconds()), on_terminal_ ? "\r" : "\n"});
        is_on_screen_ = on_terminal_;
    }

    void erase() {
        if (is_on_screen_) erase_line();
        is_on_screen_ = false;
    }

private:
    bool on_terminal_ = File(File::Standard::errors).is_terminal();
    bool is_on_screen_ = false;
    std::string_view stage_;
    Stopwatch in_stage_;
    Stopwatch since_shown_;
};

} // namespace

Monitor::Monitor(Job& job)
    : job_(job), interrupts_([this] { interrupt(); }), thread_([this](const std::stop_token& stop) { watch(stop); }) {}

void Monitor::interrupt() {
    // One press may arrive twice: from the terminal, and from a script that passes it on.
    constexpr double seconds_of_one_press = 0.2;
    if (since_interrupt_ && since_interrupt_->seconds() > seconds_of_one_press) std::_Exit(1);
    since_interrupt_.emplace();
    job_.cancellation.request();
}

void Monitor::watch(const std::stop_token& stop) {
    constexpr std::chrono::milliseconds interval(200);
    std::promise<void> stopping;
    const std::future<void> stopped = stopping.get_future();
    const std::stop_callback wake(stop, [&] { stopping.set_value(); });
    ProgressBar bar;
    while (stopped.wait_for(interval) == std::future_status::timeout) {
        for (const std::string& warning : job_.warnings.take()) {
            bar.erase();
            print_message(warning);
        }
        if (!job_.cancellation.requested()) bar.update(job_.progress);
    }
    bar.erase();
}

} // namespace epi
