#include "views/frame_projection.hpp"

#include "views/camera.hpp"
#include "views/composer.hpp"

namespace epi {

FrameProjection::FrameProjection(const Snapshot& snapshot, const TruncatedSeries& kept, Size picture) {
    const auto& [model, scene, moment] = snapshot;
    if (const SpaceGeometry* space = model->space())
        camera_.emplace(space->sphere.centre, space->sphere.radius, moment.angles);
    view_ = camera_view(*model, scene, moment, main_view_size(Palette(scene, *model, picture), picture));
    if (moment.follow == 0) return;
    const Point3 followed = kept.joint(0, moment.time, scene.camera.joint.value_or(kept.count));
    view_.centre = followed_centre(moment, in_plane(followed), view_.centre);
}

Point FrameProjection::in_plane(Point3 point) const {
    return camera_ ? camera_->project(point).position : Point(point.x, point.y);
}

Point FrameProjection::pixel_of(Point3 point) const {
    const Point middle(view_.size.width / 2.0, view_.size.height / 2.0);
    return middle + std::conj(view_.to_pixels(in_plane(point)));
}

} // namespace epi
