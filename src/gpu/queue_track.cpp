#include "gpu/queue_track.hpp"

#include <algorithm>

namespace epi {

std::chrono::duration<double, std::nano> TickRate::between(std::uint64_t from, std::uint64_t to) const {
    // Shifting the valid bits to the top and back extends the difference's sign.
    const std::uint32_t unused_bits = 64 - valid_bits;
    const std::int64_t ticks = static_cast<std::int64_t>((to - from) << unused_bits) >> unused_bits;
    return std::chrono::duration<double, std::nano>(static_cast<double>(ticks) * nanoseconds_per_tick);
}

QueueTrack::QueueTrack(std::shared_ptr<Profiler> profiler, const std::string& name, TickRate rate,
                       const vk::raii::Device* calibrated)
    : profiler_(std::move(profiler)), track_(profiler_->open_track(name)), rate_(rate), calibrated_(calibrated) {}

Profiler::Clock::time_point QueueTrack::time_of(std::uint64_t tick, const Anchor& anchor) const {
    return anchor.time + std::chrono::round<Profiler::Clock::duration>(rate_.between(anchor.tick, tick));
}

QueueTrack::Anchor QueueTrack::read_both_clocks() const {
    // The host's clock is read here and not by the driver, whose clocks differ from system to system.
    const vk::CalibratedTimestampInfoEXT device_clock{.timeDomain = vk::TimeDomainEXT::eDevice};
    const std::uint64_t tick = calibrated_->getCalibratedTimestampsEXT(device_clock).first.front();
    return {.tick = tick, .time = Profiler::Clock::now()};
}

QueueTrack::Anchor QueueTrack::anchor_for(const TimedStages& recording) {
    const std::scoped_lock lock(mutex_);
    Anchor anchor = calibrated_ != nullptr ? read_both_clocks()
                                           : Anchor{.tick = recording.ticks.front(), .time = recording.submitted};
    if (anchor_) {
        // A calibration is late by however long the thread was interrupted, and a submission is early by its delay. So
        // the best anchor so far is kept, and it gives way only as fast as two clocks can drift apart.
        constexpr int ticks_for_one_of_drift = 10'000;
        const Profiler::Clock::time_point expected = time_of(anchor.tick, *anchor_);
        const Profiler::Clock::duration drift = std::chrono::abs(expected - anchor_->time) / ticks_for_one_of_drift;
        anchor.time =
            calibrated_ != nullptr ? std::min(anchor.time, expected + drift) : std::max(anchor.time, expected - drift);
    }
    anchor_ = anchor;
    return anchor;
}

void QueueTrack::add(const TimedStages& recording) {
    const Anchor anchor = anchor_for(recording);
    const auto add_span = [&](const char* name, std::uint64_t first, std::uint64_t last) {
        const Profiler::Clock::time_point start = time_of(first, anchor);
        profiler_->add_span(track_, name, start, std::max(start, time_of(last, anchor)));
    };
    add_span(recording.title, recording.ticks.front(), recording.ticks.back());
    for (std::size_t index = 0; index < recording.stages.size(); ++index)
        add_span(recording.stages[index], recording.ticks[index], recording.ticks[index + 1]);
}

} // namespace epi
