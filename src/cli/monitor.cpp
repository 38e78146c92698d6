#include "cli/monitor.hpp"
#include "cli/command.hpp"
#include "system/open_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <future>
#include <utility>

namespace epi {
namespace {

std::string bar_of(std::string_view stage, double fraction, double seconds) {
    const auto filled = static_cast<std::size_t>(30 * fraction);
    std::string bar = fmt::format("{} [{:#<{}}{:.<{}}] {:3.0f}%", stage, "", filled, "", 30 - filled, 100 * fraction);
    if (stage != "Recording" || fraction <= 0) return bar;
    const long left = std::lround(seconds * (1 - fraction) / fraction);
    return bar + fmt::format(", {}:{:02} left", left / 60, left % 60);
}

} // namespace

Monitor::Monitor(Job& job)
    : job_(job), interrupts_([this] { interrupt(); }), thread_([this](const std::stop_token& stop) { watch(stop); }) {}

void Monitor::interrupt() {
    // One press may arrive twice, from the terminal and from a script that passes it on.
    if (since_interrupt_ && since_interrupt_->seconds() > 0.2) std::_Exit(1);
    since_interrupt_.emplace();
    job_.cancellation.request();
}

void Monitor::watch(const std::stop_token& stop) {
    const bool terminal = File(File::Standard::errors).is_terminal();
    std::promise<void> stopping;
    const std::future<void> stopped = stopping.get_future();
    const std::stop_callback wake(stop, [&] { stopping.set_value(); });
    Stopwatch in_stage;
    Stopwatch since_shown;
    std::string_view stage;
    bool shown = false;
    while (stopped.wait_for(std::chrono::milliseconds(200)) == std::future_status::timeout) {
        if (std::exchange(stage, job_.progress.stage()) != stage) in_stage.lap();
        if (job_.cancellation.requested() || since_shown.seconds() < (terminal ? 0.15 : 10)) continue;
        since_shown.lap();
        if (terminal) erase_line();
        // The cursor is left at the line's start, so that a message takes the bar's place.
        show({bar_of(stage, job_.progress.fraction(), in_stage.seconds()), terminal ? "\r" : "\n"});
        shown = terminal;
    }
    if (shown) erase_line();
}

} // namespace epi
