#include "measuring/frame_history.hpp"

#include "measuring/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epi {

Percentiles Percentiles::of(const std::vector<double>& times) {
    return {.p50 = quantile(times, 0.5),
            .p95 = quantile(times, 0.95),
            .p99 = quantile(times, 0.99),
            .noise = noise_percent(times)};
}

void FrameHistory::add(double frame_seconds, StageSeconds frame_stages) {
    constexpr double longest_seconds = 4;
    constexpr std::size_t fewest_frames = 20;
    if (frames_to_skip_ > 0) {
        --frames_to_skip_;
        return;
    }
    frame_milliseconds_.push_back(milliseconds(frame_seconds));
    stages_.push_back(std::move(frame_stages));
    while (size() > most_frames || (size() > fewest_frames && seconds() > longest_seconds)) {
        frame_milliseconds_.erase(frame_milliseconds_.begin());
        stages_.erase(stages_.begin());
    }
}

void FrameHistory::restart() {
    *this = {};
}

double FrameHistory::seconds() const {
    return std::accumulate(frame_milliseconds_.begin(), frame_milliseconds_.end(), 0.0) / 1e3;
}

std::vector<TimedPart> summarise(const FrameHistory& history) {
    if (history.size() == 0) return {};
    std::vector<double> totals(history.size());
    std::ranges::transform(history.stages(), totals.begin(), total_milliseconds);
    std::vector<TimedPart> parts{{whole_frame_name, Percentiles::of(history.frame_milliseconds())},
                                 {all_stages_name, Percentiles::of(totals)}};
    for (const std::string& stage : reported_stages()) {
        const std::vector<double> times = stage_milliseconds(history.stages(), stage);
        if (!times.empty() && std::ranges::max(times) > 0) parts.push_back({stage, Percentiles::of(times)});
    }
    return parts;
}

double TimeChange::difference() const {
    return now.value_or(Percentiles{}).p50 - before.value_or(Percentiles{}).p50;
}

bool TimeChange::is_clear() const {
    constexpr double least_milliseconds = 0.01;
    if (std::abs(difference()) < least_milliseconds) return false;
    if (!now || !before || now->p50 == 0 || before->p50 == 0) return true;
    return !is_within_noise(now->p50 / before->p50, now->noise, before->noise);
}

std::vector<TimeChange> changes_between(const std::vector<TimedPart>& before, const std::vector<TimedPart>& now) {
    const auto time_in = [](const std::vector<TimedPart>& parts, const std::string& name) {
        const auto found = std::ranges::find(parts, name, &TimedPart::name);
        return found == parts.end() ? std::nullopt : std::optional(found->time);
    };
    std::vector<std::string> names{whole_frame_name, all_stages_name};
    names.insert(names.end(), reported_stages().begin(), reported_stages().end());
    std::vector<TimeChange> changes;
    for (const std::string& name : names) {
        TimeChange change{.name = name, .now = time_in(now, name), .before = time_in(before, name)};
        if (change.now || change.before) changes.push_back(std::move(change));
    }
    return changes;
}

} // namespace epi
