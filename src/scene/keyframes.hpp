// Keyframes: values at chosen moments of a recording, and the interpolation between them.
#pragma once

#include "scene/layers.hpp"

#include <array>
#include <optional>
#include <span>
#include <string>

namespace epi {

/// How a value moves from one keyframe to the next. `step` holds the earlier value until the keyframe is reached.
enum class Easing { smooth, linear, in, out, step };
inline constexpr std::array easing_names{"smooth", "linear", "in", "out", "step"};

/// Values at one moment. Each value that is given moves towards the next keyframe that gives the same channel.
struct Keyframe {
    /// The things that can be animated. The opacities of the layers come last, in the layers' order.
    enum Channel : std::size_t {
        x,
        y,
        zoom,
        follow,
        terms,
        speed,
        blend,
        azimuth,
        elevation,
        time,   ///< The curve's time at the keyframe, in periods.
        anchor, ///< At 1, the centre moves in step with the zoom on the way to the keyframe.
        first_opacity,
        channel_count = first_opacity + layer_count
    };

    double seconds = 0;
    Easing easing = Easing::smooth; ///< Applies on the way to this keyframe.
    std::array<std::optional<double>, channel_count> values;
    bool waits = false; ///< True if the window stops here until the next click.

    bool operator==(const Keyframe&) const = default;
};

/// What is known of one channel.
struct ChannelRule {
    std::string name; ///< The key in a scene file.
    double low = 0;
    double high = 1;
    bool logarithmic = false; ///< True if it is interpolated by ratios rather than differences.
};
ChannelRule channel_rule(std::size_t channel);

/// Sets the channel that has this name. Throws UsageError for an unknown name, or a value out of the channel's range.
void set_channel(Keyframe& keyframe, std::string_view name, double value);

/// The value of a channel at a time, or nothing if no keyframe gives it. `keyframes` are in order of time. Before the
/// first keyframe that gives the channel, and after the last, the value stays the same.
std::optional<double> channel_value(std::span<const Keyframe> keyframes, std::size_t channel, double seconds);

/// How far a value has moved when `share` of the time between two keyframes has passed.
double eased(Easing easing, double share);

/// Rises smoothly from 0 to 1 as x does, and is constant outside that range.
double smooth_step(double x);

} // namespace epi
