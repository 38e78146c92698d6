// A view is one way to show a model: in the plane, as a wave, with two chains, or in 3D.
// To add one, derive from View, describe it with a ViewType, and list that in views/view_types.cpp.
#pragma once

#include "draw/display_list.hpp"
#include "series/fft.hpp"
#include "views/frame_context.hpp"
#include "views/view_settings.hpp"

#include <memory>
#include <optional>
#include <string_view>

namespace epi {

/// What a view draws for one frame.
struct ViewPicture {
    Viewport main;
    std::optional<Viewport> inset;
    /// The terms that are shown, as circles in the plane, even if the chain's layers are hidden. The spectrum and the
    /// window's panels list them. For a curve in space, they are what radii_of() gives.
    ChainDraw circles;
};

/// A view owns the caches of whatever it computes, so no other view ever sees its stale values. Unless the frame's
/// deadline is missed, what it draws depends only on its arguments.
class View {
public:
    virtual ~View() = default;

    /// `main` is empty, and has its area and the camera's transform. The view moves that transform if the camera
    /// follows.
    virtual ViewPicture draw(const FrameContext& frame, Viewport main) = 0;
};

/// What is known of a view without making one.
struct ViewType {
    std::string_view title; ///< For messages, such as "the 3D view".
    /// True if this view can show the scene, and the scene asks for it. The first type in the table that suits is used.
    bool (*suits)(const Scene& scene, const Model& model) = nullptr;
    /// The part of the picture's plane that a fitted camera shows.
    Box (*bounds)(const Model& model, Size size) = nullptr;
    /// The setting that asks for this view, if there is one. It need not be listed in any view's `obeys`.
    std::optional<ViewSetting> chosen_by;
    /// The optional settings that change this view's picture. Any other gives a warning.
    ViewSettings obeys;
    /// False if only the first of a model's chains is shown, which gives a warning too.
    bool shows_every_chain = true;
    /// The FFT makes the trail's tables, and must outlive the view.
    std::unique_ptr<View> (*make)(Fft& fft) = nullptr;
};

/// The usual value of ViewType::make.
template <class SomeView>
std::unique_ptr<View> make_view_of_type(Fft& fft) {
    return std::make_unique<SomeView>(fft);
}

/// The usual value of ViewType::bounds.
inline Box model_bounds(const Model& model, Size /*size*/) {
    return model.bounds;
}

} // namespace epi
