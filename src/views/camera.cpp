#include "views/camera.hpp"

#include "base/limits.hpp"
#include "views/view_types.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

ViewTransform resting_view(const Model& model, const Scene& scene, Size size) {
    const Camera& camera = scene.camera;
    const Box bounds = view_type_for(scene, model).bounds(model, size);
    return {.centre = camera.centre.value_or(bounds.centre()),
            .scale = camera.span ? size.height / *camera.span : fitted_scale(bounds, size),
            .size = size};
}

ViewTransform camera_view(const Model& model, const Scene& scene, const Moment& moment, Size size) {
    ViewTransform view = resting_view(model, scene, size);
    view.centre = {moment.x.value_or(view.centre.real()), moment.y.value_or(view.centre.imag())};
    // Outside these scales, positions would lose their precision or overflow.
    const double fitted = fitted_scale(model.bounds, size);
    const double least_scale = 1e-9 * fitted;
    const double greatest_scale = std::min(1e303, 4 * limits::zoom * fitted);
    view.scale = std::clamp(view.scale * moment.zoom, least_scale, greatest_scale);
    return view;
}

Point followed_centre(const Moment& moment, Point followed, Point resting) {
    // Dividing by the zoom makes the joint drift evenly to the middle of the screen while the camera dives. The
    // division is brought in over the start of the following, so that the camera does not leap when it begins.
    const double zoom_share = std::pow(std::max(1.0, moment.zoom), std::min(1.0, moment.follow / follow_lead_in));
    const double remaining = (1 - moment.follow) / zoom_share;
    return followed + (resting - followed) * remaining;
}

} // namespace epi
