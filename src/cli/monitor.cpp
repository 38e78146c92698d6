#include "cli/monitor.hpp"
#include "base/stopwatch.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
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

Monitor::Monitor(Progress& progress) : progress_(progress) {
    sigemptyset(&signals_);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) sigaddset(&signals_, signal);
    pthread_sigmask(SIG_BLOCK, &signals_, &earlier_);
    thread_ = std::jthread([this](const std::stop_token& stop) { watch(stop); });
}

Monitor::~Monitor() {
    thread_.request_stop();
    pthread_kill(thread_.native_handle(), SIGUSR1); // wakes it
    thread_.join();
    pthread_sigmask(SIG_SETMASK, &earlier_, nullptr);
}

void Monitor::watch(const std::stop_token& stop) {
    const bool terminal = isatty(STDERR_FILENO) != 0;
    Stopwatch in_stage;
    Stopwatch since_shown;
    std::string_view stage;
    bool shown = false;
    while (!stop.stop_requested()) {
        const timespec pause{0, 200'000'000};
        if (const int signal = sigtimedwait(&signals_, nullptr, &pause); signal > 0) {
            if (signal != SIGUSR1 && progress_.cancelled() && in_stage.seconds() > 0.2) std::_Exit(1);
            if (signal != SIGUSR1) progress_.cancel();
            in_stage.lap();
            continue;
        }
        if (std::exchange(stage, progress_.stage()) != stage) in_stage.lap();
        if (progress_.cancelled() || since_shown.seconds() < (terminal ? 0.15 : 10)) continue;
        since_shown.lap();
        const std::string bar = bar_of(stage, progress_.fraction(), in_stage.seconds());
        // The cursor is left at the line's start, so that a message takes the bar's place.
        static_cast<void>(std::fputs((terminal ? "\x1b[K" + bar + "\r" : bar + "\n").c_str(), stderr));
        shown = terminal;
    }
    if (shown) static_cast<void>(std::fputs("\x1b[K", stderr));
}

} // namespace epi
