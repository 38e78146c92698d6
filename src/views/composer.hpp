// Turns a scene at one moment into a display list. The window, the recorder and the SVG writer all start here.
#pragma once

#include "analysis/snapshot.hpp"
#include "draw/display_list.hpp"
#include "views/layers/caption.hpp"
#include "views/layers/spectrum.hpp"
#include "views/view.hpp"

#include <memory>
#include <optional>

namespace epi {

/// Where a frame is wanted, and what the window adds to it.
struct Framing {
    Size size;
    std::optional<Area> area; ///< The part to draw in, if not the whole picture.
    std::optional<std::size_t> highlighted_term;
    bool wants_overview = false; ///< Shows the whole drawing in a corner while the camera is zoomed in.
    /// Lets lines be given as a CurveCut, which only the renderer can draw. Take it from Renderer::cuts_curves().
    bool device_cuts_curves = false;
};

/// A frame's display list, and what the window needs to know about it.
struct Composition {
    DisplayList list;  ///< Its first viewport is the main one.
    ChainDraw circles; ///< See ViewPicture.
    bool has_inset = false;
    std::optional<PlacedSpectrum> spectrum;
};

/// The size of the main viewport. It is at the top of the picture, and the spectrum gets the rest.
Size main_view_size(const Palette& palette, Size picture);

/// Lets the scene's view draw the main viewport, and adds the spectrum and the caption, which every view has.
/// It keeps what can be used again. Unless a deadline is missed, the result depends only on the arguments.
class Composer {
public:
    /// `fft` makes the trails' tables, and must outlive this.
    explicit Composer(Fft& fft) : fft_(fft) {}

    Composition compose(const Snapshot& snapshot, const Framing& framing, Deadline& deadline);
    /// Waits for everything, as a recording does.
    Composition compose(const Snapshot& snapshot, Size size, bool device_cuts_curves = false) {
        Deadline none;
        return compose(snapshot, {.size = size, .device_cuts_curves = device_cuts_curves}, none);
    }

private:
    /// When the type changes, the earlier view is dropped with all its caches.
    View& view_of_type(const ViewType& type);

    Fft& fft_;
    const ViewType* view_type_ = nullptr;
    std::unique_ptr<View> view_;
    SpectrumLayer spectrum_;
    CaptionLayer caption_;
};

} // namespace epi
