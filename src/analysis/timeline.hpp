// What changes while a scene plays: its time, N, camera and opacities, at any instant.
#pragma once

#include "analysis/model.hpp"
#include "scene/scene.hpp"

#include <array>
#include <optional>
#include <vector>

namespace epi {

/// What a scene's motion does at any time. A view that knows this can prepare for all frames in the first one.
struct MotionRange {
    double deepest_zoom = 1;
    bool follows = false;    ///< True if the camera ever follows a joint.
    bool terms_vary = false; ///< True if keyframes set N.
};

/// The values of everything that can be animated, at one instant.
struct Moment {
    double time = 0; ///< The curve's time, in periods.
    std::size_t terms = 1;
    std::optional<double> x; ///< The middle of the picture, if keyframes move it.
    std::optional<double> y;
    double zoom = 1;
    ViewAngles angles;
    std::size_t video_frame = 0;
    double follow = 0; ///< From 0 for a fixed camera, to 1 for one that is locked on the followed joint.
    double blend = 0;  ///< How far a morph has gone.
    /// From 0 to 1 during a held ending, as the circles fade and the trail becomes solid.
    double finished = 0;
    std::array<double, layer_count> opacity{};
    MotionRange range; ///< This is the same at every instant.

    /// The time within the current period, from 0 to 1.
    [[nodiscard]] double time_in_period() const { return time - std::floor(time); }
};

/// The frame of the scene's video that is shown `share` of the way through a recording, or 0 for any other source. This
/// is the `video_frame` of that moment, but needs no model.
std::size_t recorded_video_frame(const Scene& scene, double share);

/// The seconds that a recording of the scene lasts.
double duration_of(const Scene& scene);
/// True if the scene's Timeline has keyframes. This needs no model.
bool clock_counts_durations(const Scene& scene);
/// The periods that a recording takes for each one that it draws. A held ending needs more than 1.
double periods_for_ending(const Motion& motion);

/// Maps a scene's clock to moments. The setting `time` is a reading of that clock.
///
/// Without keyframes, the clock is the curve's own time. With keyframes, one unit of the clock is one duration, and the
/// curve's time is the integral of their speed, slowed by their zoom. The settings `dive` and `rise` add keyframes of
/// their own. A video's length takes the place of the duration.
///
/// A keyframe may give the curve's time. The speed since the last such keyframe is then scaled so that it arrives
/// there.
class Timeline {
public:
    Timeline(const Scene& scene, const Model& model);

    [[nodiscard]] Moment at(double clock) const;
    /// The moment that is `share` of the way through a recording.
    [[nodiscard]] Moment recorded(double share) const { return at(motion_.time + share * clock_per_duration()); }
    /// The curve's time that a new keyframe must give, `share` of the way through a duration, to leave it as it is.
    [[nodiscard]] double keyframe_time(double share) const;
    /// How far the clock goes in one duration.
    [[nodiscard]] double clock_per_duration() const;
    /// Time is slowed as much as the picture is magnified, so that the tip's speed on screen stays the same. The pen of
    /// a dense line is far faster than others, and loses that excess within the first octave of zoom.
    [[nodiscard]] double slowing_for(double zoom) const;
    /// True if the clock counts durations.
    [[nodiscard]] bool has_keyframes() const { return !motion_.keyframes.empty(); }
    /// True if keyframes set the camera's position, zoom or following.
    [[nodiscard]] bool moves_camera() const;

private:
    /// A keyframe that gives the curve's time.
    struct TimePin {
        double share = 0;
        double integral = 0; ///< See integral_to().
        double time = 0;
    };

    void add_implied_keyframes(const Model& model);
    void integrate_time();
    [[nodiscard]] MotionRange range() const;
    [[nodiscard]] std::optional<double> value(std::size_t channel, double seconds) const;
    /// The curve's speed in periods for each duration, `share` of the way through one.
    [[nodiscard]] double speed_at(double share) const;
    [[nodiscard]] double periods_between(double from, double to) const;
    /// The integral of the speed from the start of a duration.
    [[nodiscard]] double integral_to(double share) const;
    /// The value of the channel x or y.
    [[nodiscard]] std::optional<double> centre_at(std::size_t channel, double seconds) const;
    [[nodiscard]] double time_at(double clock) const;
    [[nodiscard]] ViewAngles angles_at(double clock, double seconds) const;

    Motion motion_;
    Camera camera_;
    std::shared_ptr<const Video> video_; ///< Null for any other source.
    std::size_t terms_;
    std::size_t most_terms_;
    double excess_speed_;       ///< See excess_pen_speed().
    std::vector<double> times_; ///< The integral of the speed at even steps through one duration.
    std::vector<TimePin> pins_; ///< In order. The first is at the start.
    double periods_ = 0;        ///< How far the curve's time goes in one duration, before it is stretched.
    double time_stretch_ = 1;   ///< Scales all times, so that the recording ends as its ending needs.
};

} // namespace epi
