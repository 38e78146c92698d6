#include "editor/track.hpp"

#include "base/limits.hpp"
#include "editor/keyframe_edits.hpp"
#include "export/frames/frame_format.hpp"
#include "views/camera.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// A scene that is slowed down gets a longer duration instead, so that its clip shows a whole period.
Scene with_whole_period(Scene scene) {
    Motion& motion = scene.motion;
    if (!clock_counts_durations(scene) && motion.speed > 0 && motion.speed < 1) {
        motion.duration /= motion.speed;
        motion.speed = 1;
    }
    return scene;
}

/// Puts the camera of `shown` into a keyframe of `scene`.
void store_camera(Keyframe& keyframe, const Snapshot& shown, const Scene& scene) {
    const Model& model = *shown.model;
    const Size size = scene.size.value_or(default_size);
    const ViewTransform view = camera_view(model, shown.scene, shown.moment, size);
    // The user may have fitted the view, while the scene's own camera has a span.
    const double magnification = resting_view(model, shown.scene, size).scale / resting_view(model, scene, size).scale;
    const ChannelRule zoom = channel_rule(Keyframe::zoom);
    auto& values = keyframe.values;
    values[Keyframe::zoom] = std::clamp(shown.moment.zoom * magnification, zoom.low, zoom.high);
    values[Keyframe::follow] = shown.moment.follow;
    const bool has_centre = shown.moment.follow < 1;
    values[Keyframe::x] = has_centre ? std::optional(view.centre.real()) : std::nullopt;
    values[Keyframe::y] = has_centre ? std::optional(view.centre.imag()) : std::nullopt;
    values[Keyframe::anchor] = 1;
}

/// Puts the angles of `shown` into a keyframe, without the turn that an orbit adds. The camera gets there the short way
/// from the azimuth `earlier`.
void store_angles(Keyframe& keyframe, Snapshot shown, std::optional<double> earlier) {
    shown.scene.motion.orbit = false;
    const ViewAngles angles = Timeline(shown.scene, *shown.model).at(shown.scene.motion.time).angles;
    const double from = earlier.value_or(angles.azimuth);
    keyframe.values[Keyframe::azimuth] = from + std::remainder(angles.azimuth - from, 360);
    keyframe.values[Keyframe::elevation] = angles.elevation;
}

} // namespace

double Track::length() const {
    return duration_of(with_whole_period(editor_.scene));
}

double Track::clock_span() const {
    const Scene& scene = editor_.scene;
    return clock_counts_durations(scene) ? 1 : std::max(1.0, scene.motion.speed) * periods_for_ending(scene.motion);
}

double Track::frame_seconds() const {
    return 1 / editor_.scene.motion.fps.value_or(still_format.usual_fps);
}

double Track::snapped(double seconds) const {
    const double frames_in_second = editor_.scene.motion.fps.value_or(still_format.usual_fps);
    return std::clamp(std::round(seconds * frames_in_second) / frames_in_second, 0.0, length());
}

double Track::seconds() const {
    const double laps = editor_.playhead / clock_span();
    // A held ending stays at the end, and the end of any lap still belongs to that lap.
    if (editor_.scene.motion.holds() && laps > 1) return length();
    return laps > 0 ? (laps - std::ceil(laps) + 1) * length() : 0;
}

void Track::seek(double seconds) {
    const Scene& scene = editor_.scene;
    const double share = std::clamp(seconds / length(), 0.0, 1.0);
    // After the first lap the trail is whole, and scrubbing keeps it so.
    const bool keeps_trail =
        !clock_counts_durations(scene) && !scene.motion.holds() && editor_.playhead > clock_span() && share > 0;
    editor_.playhead = (share + (keeps_trail ? 1 : 0)) * clock_span();
    editor_.release_view();
}

void Track::jump(int direction) {
    const double now = seconds();
    const double margin = frame_seconds() / 2;
    double target = direction < 0 ? 0 : length();
    for (const Keyframe& keyframe : keyframes()) {
        if (direction < 0 && keyframe.seconds < now - margin) target = std::max(target, keyframe.seconds);
        if (direction > 0 && keyframe.seconds > now + margin) target = std::min(target, keyframe.seconds);
    }
    editor_.playing = false;
    seek(target);
}

std::optional<std::size_t> Track::keyframe_at_playhead() const {
    const double now = seconds();
    const auto distance = [now](const Keyframe& keyframe) { return std::abs(keyframe.seconds - now); };
    const auto nearest = std::ranges::min_element(keyframes(), {}, distance);
    if (nearest == keyframes().end() || distance(*nearest) > frame_seconds() / 2) return std::nullopt;
    return static_cast<std::size_t>(nearest - keyframes().begin());
}

void Track::begin_keyframes() {
    editor_.scene = with_whole_period(editor_.scene);
    editor_.scene.motion.time = 0;
}

void Track::add_keyframe() {
    if (!editor_.model()) return;
    Scene& scene = editor_.scene;
    const double at = snapped(seconds());
    const std::optional<std::size_t> existing = keyframe_at_playhead();
    Keyframe keyframe = existing ? keyframes()[*existing] : Keyframe{.seconds = at};

    const Snapshot shown = editor_.snapshot();
    store_camera(keyframe, shown, scene);
    if (shown.model->space() != nullptr)
        store_angles(keyframe, shown, channel_value(keyframes(), Keyframe::azimuth, at));
    if (!scene.motion.rise && !has_terms_for_each_chain(scene))
        keyframe.values[Keyframe::terms] = static_cast<double>(shown.moment.terms);
    const double share = seconds() / length();
    const double time = clock_counts_durations(scene) ? Timeline(scene, *shown.model).keyframe_time(share)
                                                      : share * clock_span() / periods_for_ending(scene.motion);
    keyframe.values[Keyframe::time] = std::min(time, limits::time);

    if (keyframes().empty()) begin_keyframes();
    if (existing) keyframes().erase(keyframes().begin() + static_cast<std::ptrdiff_t>(*existing));
    convert_dive_to_keyframes(scene);
    scene.camera.joint = shown.scene.camera.joint;
    keyframes().insert(std::ranges::upper_bound(keyframes(), keyframe.seconds, {}, &Keyframe::seconds), keyframe);
    editor_.dive.stop();
    editor_.rise.stop();
    seek(keyframe.seconds);
}

void Track::move_keyframe(std::size_t index, double seconds) {
    std::vector<Keyframe>& all = keyframes();
    const double now = all.at(index).seconds;
    const double earliest = index > 0 ? all[index - 1].seconds + frame_seconds() : 0;
    const double latest = index + 1 < all.size() ? all[index + 1].seconds - frame_seconds() : length();
    all[index].seconds = std::clamp(snapped(seconds), std::min(earliest, now), std::max(latest, now));
    seek(all[index].seconds);
}

void Track::remove_keyframe(std::size_t index) {
    const double now = seconds();
    keyframes().erase(keyframes().begin() + static_cast<std::ptrdiff_t>(index));
    seek(now);
}

void Track::set_length(double seconds) {
    editor_.scene = with_whole_period(editor_.scene);
    Motion& motion = editor_.scene.motion;
    for (Keyframe& keyframe : motion.keyframes) keyframe.seconds = keyframe.seconds / motion.duration * seconds;
    motion.duration = seconds;
}

void Track::set_rise(bool rises) {
    const double share = seconds() / length();
    Motion& motion = editor_.scene.motion;
    motion.rise = rises;
    if (rises) erase_channels(motion, terms_channel);
    seek(share * length());
}

void Track::set_dive(std::optional<double> zoom) {
    const double share = seconds() / length();
    editor_.scene.motion.dive = zoom;
    editor_.dive.stop();
    seek(share * length());
}

Scene Track::clip() const {
    Scene clip = with_whole_period(editor_.scene);
    // Zoomed in, the clip covers only a little of the curve, so it starts at the part that is on screen.
    if (!clock_counts_durations(clip) && clip.camera.zoom > 1) clip.motion.time = editor_.playhead;
    return clip;
}

} // namespace epi
