#include "editor/on_screen.hpp"

#include "editor/keyframe_edits.hpp"

namespace epi {
namespace {

/// Makes the scene's own camera show the window's dive or manual zoom. `plain` is the moment without that.
void absorb_dive(Scene& scene, const Moment& plain, const Moment& shown, const ViewTransform& view,
                 bool has_keyframes) {
    Camera& camera = scene.camera;
    // With keyframes, the zoom also slows the curve's time. The span magnifies without doing that.
    if (has_keyframes)
        camera.span = view.size.height * plain.zoom / view.scale;
    else
        camera.zoom = shown.zoom;
    camera.follow = shown.follow >= 1;
    if (!camera.follow) camera.centre = view.centre;
}

} // namespace

Scene scene_on_screen(const Snapshot& snapshot, const ScreenLayout& layout) {
    Scene scene = snapshot.scene;
    const Timeline timeline(scene, *snapshot.model);
    const Moment plain = timeline.recorded(0);
    const bool is_diving = plain.zoom != snapshot.moment.zoom || plain.follow != snapshot.moment.follow;
    if (is_diving) absorb_dive(scene, plain, snapshot.moment, layout.view, timeline.has_keyframes());
    if (plain.terms != snapshot.moment.terms) {
        erase_channels(scene.motion, terms_channel);
        scene.terms = Count(snapshot.moment.terms);
    }
    // A tolerance is in pixels of the scene's size, so it must change with the size if N is to stay.
    if (scene.tolerance) {
        const Box& bounds = snapshot.model->bounds;
        *scene.tolerance *= fitted_scale(bounds, layout.size) / fitted_scale(bounds, scene.size.value_or(default_size));
    }
    scene.size = layout.size;
    scene.look.inset = layout.has_inset;
    scene.motion.blur = 1; // The window has no motion blur.
    return scene;
}

} // namespace epi
