// What every view and layer is told about the frame that is being composed.
#pragma once

#include "analysis/snapshot.hpp"
#include "draw/display_list.hpp"
#include "system/derived.hpp"
#include "views/palette.hpp"
#include "views/trail_cache.hpp"

#include <memory>

namespace epi {

/// The scene, model and moment of one frame, and the inks that follow from them. It lives only while the frame is
/// composed, so work that may outlive the frame must copy what it needs.
class FrameContext {
public:
    /// `size` is that of the whole picture, which decides how wide lines are.
    FrameContext(const Snapshot& snapshot, Size size, Deadline& frame_deadline);

    const std::shared_ptr<const Model>& model;
    const Scene& scene;
    const Moment& moment;
    const Palette palette;
    Deadline& deadline;
    /// A term of the first chain that the window wants marked.
    std::optional<std::size_t> highlighted_term;
    /// True if the window wants the whole drawing in a corner while the camera is zoomed in.
    bool wants_overview = false;
    bool device_cuts_curves = false; ///< See Framing.

    /// The factor for the opacity of the layer's ink at this moment.
    [[nodiscard]] double opacity_of(Layer layer) const;
    /// The layer's ink at this moment. It is invisible if the layer is hidden.
    [[nodiscard]] Ink ink(Layer layer) const;
    /// True if any layer needs the series cut into lines.
    [[nodiscard]] bool draws_curve() const;
    /// True if the layer `fill` is on, and the view and the model can have one.
    [[nodiscard]] bool draws_fill() const { return draws_fill_; }
    [[nodiscard]] double fill_opacity() const;
    [[nodiscard]] LineStyle line_style() const;
    [[nodiscard]] TrailWindow trail_window() const;
    [[nodiscard]] ChainStyle chain_style() const;
    /// The first `count` terms of a series at this moment, in the chain's style, with nothing highlighted.
    [[nodiscard]] ChainDraw chain_of(std::shared_ptr<const Series> series, std::size_t count) const;
    [[nodiscard]] std::optional<Highlight> highlight() const;

private:
    bool draws_fill_;
};

} // namespace epi
