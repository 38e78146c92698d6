#include "scene/keyframes.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

double eased(Easing easing, double share) {
    switch (easing) {
    case Easing::linear: return share;
    case Easing::in: return share * share;
    case Easing::out: return share * (2 - share);
    case Easing::step: return 0;
    case Easing::smooth: break;
    }
    return smooth_step(share);
}

double smooth_step(double x) {
    x = std::clamp(x, 0.0, 1.0);
    return x * x * (3 - 2 * x);
}

ChannelRule channel_rule(std::size_t channel) {
    switch (channel) {
    case Keyframe::x: return {.name = "x", .low = -limits::coordinate, .high = limits::coordinate};
    case Keyframe::y: return {.name = "y", .low = -limits::coordinate, .high = limits::coordinate};
    case Keyframe::zoom: return {.name = "zoom", .low = 1e-3, .high = limits::zoom, .logarithmic = true};
    case Keyframe::follow: return {.name = "follow"};
    case Keyframe::terms: return {.name = "terms", .low = 1, .high = limits::terms, .logarithmic = true};
    case Keyframe::speed: return {.name = "speed", .low = 0, .high = 1e6};
    case Keyframe::blend: return {.name = "blend"};
    case Keyframe::azimuth: return {.name = "azimuth", .low = -1e6, .high = 1e6};
    case Keyframe::elevation: return {.name = "elevation", .low = -90, .high = 90};
    case Keyframe::time: return {.name = "time", .low = 0, .high = limits::time};
    case Keyframe::anchor: return {.name = "anchor"};
    default: return {.name = std::string(layer_names.at(channel - Keyframe::first_opacity)) + "-opacity"};
    }
}

void set_channel(Keyframe& keyframe, std::string_view name, double value) {
    for (std::size_t channel = 0; channel < Keyframe::channel_count; ++channel) {
        const ChannelRule rule = channel_rule(channel);
        if (rule.name != name) continue;
        if (!(value >= rule.low && value <= rule.high))
            throw UsageError("the keyframe at {} s: {} must be from {} to {}", keyframe.seconds, name, rule.low,
                             rule.high);
        keyframe.values.at(channel) = value;
        return;
    }
    throw UsageError("the keyframe at {} s has the unknown key '{}'", keyframe.seconds, excerpt(name));
}

std::optional<double> channel_value(std::span<const Keyframe> keyframes, std::size_t channel, double seconds) {
    std::optional<double> earlier;
    double earlier_seconds = 0;
    for (const Keyframe& keyframe : keyframes) {
        const std::optional<double> value = keyframe.values.at(channel);
        if (!value) continue;
        if (keyframe.seconds <= seconds) {
            earlier = value;
            earlier_seconds = keyframe.seconds;
            continue;
        }
        if (!earlier) return value;
        const double share = eased(keyframe.easing, (seconds - earlier_seconds) / (keyframe.seconds - earlier_seconds));
        if (channel_rule(channel).logarithmic) return *earlier * std::pow(*value / *earlier, share);
        return std::lerp(*earlier, *value, share);
    }
    return earlier;
}

} // namespace epi
