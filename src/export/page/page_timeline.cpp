#include "export/page/page_timeline.hpp"

#include "views/frame_context.hpp"
#include "views/layers/trail_layers.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace epi {
namespace {

using SampledChannels = std::map<std::string, std::vector<double>>;

void add_moment(const FrameContext& frame, const PageUnits& units, SampledChannels& channels) {
    const Moment& moment = frame.moment;
    const Point centre = units.of({moment.x.value_or(0), moment.y.value_or(0)});
    if (moment.x) channels["x"].push_back(centre.real());
    if (moment.y) channels["y"].push_back(centre.imag());
    channels["time"].push_back(moment.time);
    channels["terms"].push_back(static_cast<double>(moment.terms));
    channels["zoom"].push_back(moment.zoom);
    channels["follow"].push_back(moment.follow);
    channels["finished"].push_back(moment.finished);
    // Opacities end as bytes, so they need few digits.
    const auto add_opacity = [&](const char* name, double opacity) {
        channels[name].push_back(std::round(1000 * opacity) / 1000);
    };
    add_opacity("fresh", fresh_strength(frame));
    for (std::size_t layer = 0; layer < layer_count; ++layer)
        add_opacity(layer_names.at(layer), frame.opacity_of(static_cast<Layer>(layer)));
}

/// Keyframes get a sample for each frame of a usual recording.
std::size_t timeline_steps(const Timeline& timeline, const Motion& motion) {
    constexpr double fewest_steps = 256;
    constexpr double most_steps = 4096;
    if (!timeline.has_keyframes()) return motion.holds() ? static_cast<std::size_t>(fewest_steps) : 1;
    return static_cast<std::size_t>(std::clamp(std::round(60 * motion.duration), fewest_steps, most_steps));
}

/// For zooms from 1 to 4, how many times slower time goes than the zoom alone would make it. Beyond that it is steady.
Json extra_slowing(const Timeline& timeline) {
    constexpr int steps_in_octave = 8;
    Json factors;
    for (int step = 0; step <= 2 * steps_in_octave; ++step) {
        const double zoom = std::exp2(1.0 * step / steps_in_octave);
        factors.push_back(1 / (zoom * timeline.slowing_for(zoom)));
    }
    return {{"stepsInOctave", steps_in_octave}, {"factors", factors}};
}

} // namespace

Json page_timeline(const PageScene& page) {
    const Motion& motion = page.scene.motion;
    const Timeline timeline(page.scene, *page.model);
    const bool is_keyed = timeline.has_keyframes();
    const double length = is_keyed ? 1 : periods_for_ending(motion);
    const std::size_t steps = timeline_steps(timeline, motion);

    Deadline none;
    Snapshot snapshot{.model = page.model, .scene = page.scene};
    SampledChannels channels;
    for (std::size_t step = 0; step <= steps; ++step) {
        snapshot.moment = timeline.at(length * static_cast<double>(step) / static_cast<double>(steps));
        add_moment(FrameContext(snapshot, default_size, none), page.units, channels);
    }
    for (auto& [name, samples] : channels)
        if (std::ranges::count(samples, samples.front()) == std::ssize(samples)) samples.resize(1);

    Json waits = Json::array();
    for (const Keyframe& keyframe : motion.keyframes)
        if (keyframe.waits) waits.push_back(keyframe.seconds / motion.duration);
    return {{"start", motion.time},
            {"length", length},
            {"rate", timeline.clock_per_duration() / motion.duration},
            {"duration", motion.duration},
            {"holds", motion.holds()},
            {"timeShift", motion.ending == Ending::loop ? 1 : 0},
            {"waits", waits},
            {"slowing", extra_slowing(timeline)},
            {"channels", channels}};
}

} // namespace epi
