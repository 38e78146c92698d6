// Frames that come evenly keep their own rate, and get one tick each. Uneven frames get the lowest of the usual rates
// that has a tick at the time of each. If there is none, as with the jitter of phones and screen recorders, each frame
// moves to the nearest tick of a rate that is high enough for nearly all of them.

#include "formats/media/frame_times.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

namespace epi {
namespace {

constexpr double lowest_video_rate = 0.01;
constexpr double highest_video_rate = 1000;

/// The value that this share of the values are below. There must be some.
double quantile_of(std::vector<double> values, double share) {
    const auto chosen = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, chosen);
    return *chosen;
}

/// How long each frame is shown. All are positive.
std::vector<double> durations_of(std::span<const double> timestamps, double last_duration, double stated_interval) {
    constexpr double default_interval = 1.0 / 25;
    std::vector<double> durations;
    for (std::size_t frame = 1; frame < timestamps.size(); ++frame)
        durations.push_back(timestamps[frame] - timestamps[frame - 1]);
    std::vector<double> known = durations;
    std::erase_if(known, [](double duration) { return duration <= 0; });
    const double fallback = stated_interval > 0 ? stated_interval : default_interval;
    const double usual = known.empty() ? fallback : quantile_of(std::move(known), 0.5);
    durations.push_back(last_duration);
    std::ranges::replace_if(durations, [](double duration) { return duration <= 0; }, usual);
    return durations;
}

/// True if frames at this interval would each be shown so near to their own time that no viewer could tell.
bool keeps_interval(std::span<const double> starts, double last_duration, double interval) {
    constexpr double unnoticed_seconds = 0.025;
    if (!(interval >= 1 / highest_video_rate && interval <= 1 / lowest_video_rate)) return false;
    const double tolerance = std::min(unnoticed_seconds, 0.75 * interval);
    for (std::size_t frame = 0; frame < starts.size(); ++frame)
        if (std::abs(starts[frame] - static_cast<double>(frame) * interval) > tolerance) return false;
    return std::abs(last_duration - interval) <= 2 * unnoticed_seconds;
}

std::optional<double> even_rate(std::span<const double> starts, double last_duration, double stated_interval) {
    // Stored times are rounded, so the rate that the file states is the more exact one if they agree with it.
    if (keeps_interval(starts, last_duration, stated_interval)) return 1 / stated_interval;
    const double mean = starts.size() > 1 ? starts.back() / static_cast<double>(starts.size() - 1) : last_duration;
    if (keeps_interval(starts, last_duration, mean)) return 1 / mean;
    return std::nullopt;
}

/// True if each frame starts on a tick of its own, but for the rounding of its time to a millisecond.
bool falls_on_ticks(std::span<const double> starts, double rate) {
    constexpr double rounding_seconds = 0.0011;
    double earlier_tick = -1;
    for (const double start : starts) {
        const double tick = std::round(start * rate);
        if (tick == earlier_tick || std::abs(start - tick / rate) > rounding_seconds) return false;
        earlier_tick = tick;
    }
    return true;
}

double rate_for_uneven(std::span<const double> starts, const std::vector<double>& durations, double stated_interval) {
    constexpr std::array usual_rates{10.0, 12.0,       15.0, 20.0, 24 / 1.001, 24.0,
                                     25.0, 30 / 1.001, 30.0, 50.0, 60 / 1.001, 60.0};
    constexpr double jitter = 1.2; // An interval may be this many times too short, and still belong to a rate.
    const double stated_rate = stated_interval > 0 ? 1 / stated_interval : 0;
    const bool is_usual = stated_rate >= usual_rates.front() && stated_rate <= usual_rates.back();
    if (is_usual && falls_on_ticks(starts, stated_rate)) return stated_rate;
    for (const double rate : usual_rates)
        if (falls_on_ticks(starts, rate)) return rate;
    const double median_rate = 1 / quantile_of(durations, 0.5);
    if (median_rate > jitter * 60) return std::min(highest_video_rate, std::round(median_rate));
    return 1 / quantile_of(durations, 0.1) > jitter * 30 ? 60 : 30;
}

} // namespace

void FrameTimes::hold_until(double seconds) {
    length = std::max(length, std::round(seconds * rate));
}

FrameTimes fit_frame_times(std::span<const double> timestamps, double last_duration, double stated_interval) {
    constexpr double step_within_tick = 1e-3;
    const std::vector<double> durations = durations_of(timestamps, last_duration, stated_interval);
    std::vector<double> starts(durations.size());
    std::exclusive_scan(durations.begin(), durations.end(), starts.begin(), 0.0);

    if (const auto rate = even_rate(starts, durations.back(), stated_interval)) {
        std::iota(starts.begin(), starts.end(), 0.0);
        return {.rate = *rate, .starts = std::move(starts), .length = static_cast<double>(durations.size())};
    }
    FrameTimes times{.rate = rate_for_uneven(starts, durations, stated_interval), .is_even = false};
    for (const double start : starts) {
        const double earliest = times.starts.empty() ? 0 : times.starts.back() + step_within_tick;
        times.starts.push_back(std::max(earliest, std::round(start * times.rate)));
    }
    times.length = std::ceil(times.starts.back()) + 1;
    times.hold_until(starts.back() + durations.back());
    return times;
}

} // namespace epi
