// The functions of Editor that decide what is on screen: the camera, N, the dive and the rise.

#include "base/limits.hpp"
#include "editor/editor.hpp"
#include "editor/keyframe_edits.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

/// Multiplies a number of terms, and changes it by at least 1 if there is room.
std::size_t scaled_count(std::size_t count, double factor, std::size_t most) {
    const auto now = static_cast<double>(count);
    const double scaled = std::round(now * factor);
    const double wanted = factor > 1 ? std::max(now + 1, scaled) : std::min(now - 1, scaled);
    return static_cast<std::size_t>(std::clamp(wanted, 1.0, static_cast<double>(most)));
}

/// Makes `camera` show what a moving camera shows at this moment, in `view`.
void stop_camera_at(Camera& camera, const Moment& moment, const ViewTransform& view) {
    // Past half way, the zoom is usually so deep that a fixed camera would lose the tip.
    camera.follow = moment.follow >= 0.5;
    camera.zoom = moment.zoom;
    if (!camera.follow) camera.centre = view.centre;
}

} // namespace

Snapshot Editor::snapshot() const {
    Snapshot shown{.model = video_.latest(model()), .scene = scene_of_model()};
    shown.scene.motion.time = playhead;
    if (!shown.model) return shown;
    // A camera that was restored for a source which is still loading does not suit the model on screen.
    const Scene& loaded = loader_.loaded().value();
    if (!exists_only_in_memory(scene.curve.source) && loaded.curve.source != shown.scene.curve.source)
        shown.scene.camera = loaded.camera;
    if (manual_camera_) {
        convert_dive_to_keyframes(shown.scene);
        erase_channels(shown.scene.motion, position_channels);
        shown.scene.camera = *manual_camera_;
    }
    if (has_manual_terms_) erase_channels(shown.scene.motion, terms_channel);
    shown.moment = Timeline(shown.scene, *shown.model).at(playhead);
    // The zoom's keyframes stay in the scene, because the curve's time depends on them.
    if (manual_camera_) shown.moment.zoom = manual_camera_->zoom;
    dive.apply(shown.moment);
    rise.apply(shown.moment);
    return shown;
}

Camera& Editor::take_camera(const ViewTransform& view) {
    const bool is_keyed = has_camera_keyframes(scene.motion) || scene.motion.dive;
    if (model() && is_keyed && !manual_camera_) {
        Scene without_orbit = scene;
        without_orbit.motion.orbit = false;
        const Moment moment = Timeline(without_orbit, *model()).at(playhead);
        manual_camera_ = scene.camera;
        stop_camera_at(*manual_camera_, moment, view);
        if (model()->space() != nullptr) manual_camera_->angles = moment.angles;
        playing = false;
    }
    Camera& camera = manual_camera_ ? *manual_camera_ : scene.camera;
    if (model() && dive.active()) stop_camera_at(camera, snapshot().moment, view);
    dive.stop();
    return camera;
}

void Editor::release_view() {
    manual_camera_.reset();
    has_manual_terms_ = false;
}

void Editor::toggle_dive(const ChainDraw& circles, const ViewTransform& view) {
    if (!model() || !circles.series) return;
    if (dive.active()) {
        dive.turn_back();
    } else if (Timeline(scene, *model()).moves_camera()) {
        notice.say("This scene already moves the camera, so it cannot dive as well.");
        return;
    } else {
        dive.start(circles, view);
    }
    choose_tool(Tool::move);
    playing = true;
}

void Editor::toggle_rise() {
    if (!model()) return;
    if (rise.active())
        rise.stop();
    else if (scene.motion.rise)
        playhead = 0;
    else
        rise.start(*model(), snapshot().moment.terms);
    playing = true;
}

std::size_t Editor::most_terms() const {
    if (!model()) return 1;
    const SpaceGeometry* const space = model()->space();
    if (!model()->origin.resampled)
        return (space != nullptr ? space->uncut.coordinates() : model()->plane()->uncut)->longest();
    const std::size_t limit = space != nullptr ? limits::space_terms : limits::terms;
    return std::max(model()->longest_chain(), std::bit_floor(limit / model()->chain_count()));
}

void Editor::set_terms(std::size_t terms) {
    rise.stop();
    scene.terms = Count(terms);
    if (!has_channels(scene.motion, terms_channel)) return;
    has_manual_terms_ = true;
    playing = false;
}

void Editor::scale_terms(double factor) {
    if (!model()) return;
    if (has_terms_for_each_chain(scene)) {
        rise.stop();
        for (std::size_t& count : scene.curve.terms_per_chain) count = scaled_count(count, factor, most_terms());
        return;
    }
    const bool is_animated = rise.active() || (has_channels(scene.motion, terms_channel) && !has_manual_terms_);
    // N may be ahead of the model, while more samples are being taken.
    const std::optional<std::size_t> asked = scene.terms.number();
    const std::size_t resting = asked && *asked <= most_terms() ? *asked : model()->terms_for(scene.terms);
    set_terms(scaled_count(is_animated ? snapshot().moment.terms : resting, factor, most_terms()));
}

} // namespace epi
