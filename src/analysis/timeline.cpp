#include "analysis/timeline.hpp"

#include "analysis/dense_line.hpp"
#include "analysis/rise.hpp"
#include "formats/media/video.hpp"
#include "scene/dive.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

constexpr std::size_t integration_steps = 1024;
/// A recording that ends by holding spends this share of its duration on drawing.
constexpr double drawing_share = 0.75;

/// A morph's blend when nothing sets it: there and back in each period, with a rest at each end.
double blend_there_and_back(double time_in_period) {
    constexpr double rest = 0.15;
    constexpr double travel = 0.7;
    const double triangle = 1 - std::abs(1 - 2 * time_in_period);
    return smooth_step((triangle - rest) / travel);
}

/// The share of its way that the centre has yet to go, when `share` of a zoom by `ratio` is done. Moving like this, in
/// step with the width of the view, keeps one point still on screen.
double share_left_in_zoom(double ratio, double share) {
    constexpr double least_change = 1e-6;
    if (std::abs(ratio - 1) < least_change) return 1 - share;
    return (std::pow(ratio, 1 - share) - 1) / (ratio - 1);
}

} // namespace

std::size_t recorded_video_frame(const Scene& scene, double share) {
    const Video* const video = video_of(scene.curve.source);
    return video != nullptr ? video->frame_at(scene.motion.time + share) : 0;
}

double duration_of(const Scene& scene) {
    const Video* const video = video_of(scene.curve.source);
    return video != nullptr ? video->seconds() : scene.motion.duration;
}

bool clock_counts_durations(const Scene& scene) {
    const Motion& motion = scene.motion;
    return !motion.keyframes.empty() || motion.dive || motion.rise || video_of(scene.curve.source) != nullptr;
}

double periods_for_ending(const Motion& motion) {
    return motion.holds() ? 1 / drawing_share : 1;
}

Timeline::Timeline(const Scene& scene, const Model& model)
    : motion_(scene.motion), camera_(scene.camera), terms_(model.terms_for(scene.terms)),
      most_terms_(model.longest_chain()), excess_speed_(excess_pen_speed(model, terms_)) {
    if (const SpaceGeometry* space = model.space()) camera_.angles = camera_.angles.value_or(space->angles);
    if (const Video* video = video_of(scene.curve.source)) {
        constexpr double seconds_in_period = 4;
        video_ = std::get<VideoSource>(scene.curve.source).video;
        motion_.duration = video->seconds();
        motion_.speed *= video->seconds() / seconds_in_period;
        motion_.ending = Ending::none;
        motion_.keyframes.emplace_back(); // An empty keyframe makes the clock count durations.
    }
    add_implied_keyframes(model);
    if (has_keyframes()) integrate_time();
}

void Timeline::add_implied_keyframes(const Model& model) {
    std::vector<Keyframe>& keyframes = motion_.keyframes;
    if (motion_.dive)
        for (const Keyframe& keyframe : dive_keyframes(camera_, *motion_.dive, motion_.duration))
            keyframes.push_back(keyframe);
    if (motion_.rise)
        for (const Keyframe& keyframe : rise_keyframes(model, terms_, motion_.duration)) keyframes.push_back(keyframe);
    std::ranges::stable_sort(keyframes, {}, &Keyframe::seconds);
}

void Timeline::integrate_time() {
    times_.push_back(0);
    for (std::size_t step = 0; step < integration_steps; ++step) {
        const double from = static_cast<double>(step) / integration_steps;
        const double to = static_cast<double>(step + 1) / integration_steps;
        times_.push_back(times_.back() + periods_between(from, to));
    }
    pins_.emplace_back();
    for (const Keyframe& keyframe : motion_.keyframes) {
        const std::optional<double> time = keyframe.values[Keyframe::time];
        const double share = std::min(1.0, keyframe.seconds / motion_.duration);
        if (!time) continue;
        if (share == pins_.back().share) pins_.pop_back();
        pins_.push_back({.share = share, .integral = integral_to(share), .time = *time});
    }
    periods_ = keyframe_time(1) - keyframe_time(0);
    if (motion_.ending == Ending::none || !(periods_ > 0)) return;
    // A loop needs a whole number of periods, and a held ending needs a finished drawing.
    const double wanted =
        motion_.ending == Ending::loop ? std::max(1.0, std::round(periods_)) : std::max(periods_, 1 / drawing_share);
    time_stretch_ = wanted / periods_;
}

std::optional<double> Timeline::value(std::size_t channel, double seconds) const {
    return channel_value(motion_.keyframes, channel, seconds);
}

MotionRange Timeline::range() const {
    const auto greatest = [this](std::size_t channel) {
        std::optional<double> found;
        for (const Keyframe& keyframe : motion_.keyframes) found = std::max(found, keyframe.values.at(channel));
        return found;
    };
    return {.deepest_zoom = greatest(Keyframe::zoom).value_or(camera_.zoom),
            .follows = greatest(Keyframe::follow).value_or(camera_.follow ? 1 : 0) > 0,
            .terms_vary = greatest(Keyframe::terms).has_value()};
}

bool Timeline::moves_camera() const {
    return value(Keyframe::x, 0) || value(Keyframe::y, 0) || value(Keyframe::zoom, 0) || value(Keyframe::follow, 0);
}

double Timeline::slowing_for(double zoom) const {
    constexpr double steepness = 8;
    const double magnification = std::max(1.0, zoom);
    return 1 / (magnification * std::min(excess_speed_, std::pow(magnification, steepness)));
}

double Timeline::speed_at(double share) const {
    const double seconds = share * motion_.duration;
    const double speed = value(Keyframe::speed, seconds).value_or(motion_.speed);
    return speed * slowing_for(value(Keyframe::zoom, seconds).value_or(camera_.zoom));
}

double Timeline::periods_between(double from, double to) const {
    // This is Simpson's rule.
    return (to - from) / 6 * (speed_at(from) + 4 * speed_at((from + to) / 2) + speed_at(to));
}

double Timeline::integral_to(double share) const {
    const auto step = static_cast<std::size_t>(share * integration_steps);
    return times_[step] + periods_between(static_cast<double>(step) / integration_steps, share);
}

double Timeline::keyframe_time(double share) const {
    const auto next = std::ranges::upper_bound(pins_, share, {}, &TimePin::share);
    const TimePin& last = *std::prev(next);
    const double since_last = integral_to(share) - last.integral;
    if (next == pins_.end()) return last.time + since_last;
    const double whole = next->integral - last.integral;
    const double progress = whole > 0 ? since_last / whole : (share - last.share) / (next->share - last.share);
    return std::lerp(last.time, next->time, progress);
}

std::optional<double> Timeline::centre_at(std::size_t channel, double seconds) const {
    const Keyframe* from = nullptr;
    const Keyframe* to = nullptr;
    for (const Keyframe& keyframe : motion_.keyframes) {
        if (!keyframe.values.at(channel) || to != nullptr) continue;
        (keyframe.seconds <= seconds ? from : to) = &keyframe;
    }
    const std::optional<double> even = value(channel, seconds);
    if (from == nullptr || to == nullptr || !to->values[Keyframe::anchor]) return even;
    const auto zoom_at = [this](double at) { return value(Keyframe::zoom, at).value_or(1); };
    const double share = eased(to->easing, (seconds - from->seconds) / (to->seconds - from->seconds));
    const double anchored = std::lerp(*to->values.at(channel), *from->values.at(channel),
                                      share_left_in_zoom(zoom_at(to->seconds) / zoom_at(from->seconds), share));
    const double anchor = *to->values[Keyframe::anchor];
    return std::lerp(even.value(), anchored, anchor);
}

double Timeline::time_at(double clock) const {
    if (!has_keyframes()) return clock;
    const double durations = std::floor(clock);
    return time_stretch_ * (durations * periods_ + keyframe_time(clock - durations));
}

double Timeline::clock_per_duration() const {
    if (has_keyframes()) return 1;
    return motion_.speed * slowing_for(camera_.zoom) / (motion_.holds() ? drawing_share : 1);
}

ViewAngles Timeline::angles_at(double clock, double seconds) const {
    const ViewAngles resting = camera_.angles.value_or(ViewAngles());
    ViewAngles angles{.azimuth = value(Keyframe::azimuth, seconds).value_or(resting.azimuth),
                      .elevation = value(Keyframe::elevation, seconds).value_or(resting.elevation)};
    if (!motion_.orbit) return angles;
    // The orbit takes the whole recording, including a held ending.
    const double turns = clock * (!has_keyframes() && motion_.holds() ? drawing_share : 1);
    angles.azimuth += 360 * (turns - std::floor(turns));
    return angles;
}

Moment Timeline::at(double clock) const {
    constexpr double finishing_periods = 0.1;
    // The end of a duration still belongs to it, so that a recording's last instant is not its first.
    const double share = clock > 0 ? clock - std::ceil(clock) + 1 : 0;
    const double seconds = share * motion_.duration;
    const double terms = value(Keyframe::terms, seconds).value_or(static_cast<double>(terms_));
    Moment moment{.time = time_at(clock),
                  .terms = std::min(most_terms_, static_cast<std::size_t>(std::round(terms))),
                  .x = centre_at(Keyframe::x, seconds),
                  .y = centre_at(Keyframe::y, seconds),
                  .zoom = value(Keyframe::zoom, seconds).value_or(camera_.zoom),
                  .angles = angles_at(clock, seconds),
                  .follow = value(Keyframe::follow, seconds).value_or(camera_.follow ? 1 : 0),
                  .range = range()};
    const double usual_blend = motion_.blend.value_or(blend_there_and_back(moment.time_in_period()));
    moment.blend = value(Keyframe::blend, seconds).value_or(usual_blend);
    for (std::size_t layer = 0; layer < layer_count; ++layer)
        moment.opacity.at(layer) = value(Keyframe::first_opacity + layer, seconds).value_or(1);
    if (motion_.holds()) moment.finished = smooth_step((moment.time - 1) / finishing_periods);
    // A loop and a video start one period in, so that the trail is already whole.
    if (motion_.ending == Ending::loop || video_) moment.time += 1;
    if (video_) moment.video_frame = video_->frame_at(clock);
    return moment;
}

} // namespace epi
