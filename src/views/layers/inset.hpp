// A second, small picture in the bottom right corner of a view in the plane.
#pragma once

#include "views/trail.hpp"

#include <optional>

namespace epi {

/// While the camera is zoomed in, the inset shows the whole drawing. Otherwise it magnifies the tip.
class Inset {
public:
    explicit Inset(Fft& fft) : trail_(fft) {}

    /// Returns nothing if no inset is wanted, or there is no room. A magnifier also marks in `main` the part that it
    /// shows.
    std::optional<Viewport> viewport(const FrameContext& frame, const ChainDraw& chain, Viewport& main);

private:
    Viewport overview(const FrameContext& frame, const ChainDraw& chain, const Viewport& main);
    Viewport magnifier(const FrameContext& frame, const ChainDraw& chain, Viewport& main);

    Trail trail_;
};

} // namespace epi
