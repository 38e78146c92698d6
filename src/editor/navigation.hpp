#pragma once

#include "draw/display_list.hpp"
#include "scene/scene.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

/// Changes of the camera. `view` is what is on the screen, and places are in pixels from its middle, with y up.

void zoom_at(Camera& camera, const ViewTransform& view, Point place, double factor);
void pan(Camera& camera, const ViewTransform& view, Point by);
/// Turns a curve in space as if it were dragged. `usual` are its angles until then.
void orbit(Camera& camera, const ViewTransform& view, Point by, Point usual);
/// Keeps the view where it is, whatever becomes of the drawing.
void pin(Camera& camera, const ViewTransform& view);
/// The term of the first curve whose circle passes within `reach` pixels of the place; 0 for none.
std::size_t circle_at(const ChainDraw& chain, const ViewTransform& view, Point place, double reach);

/// A smooth dive to the tip and back.
class Dive {
public:
    /// Deep enough to show the chain's last circles; or, during a dive, straight back.
    void toggle(const ChainDraw& chain, const ViewTransform& view);
    void stop() { phase_ = 1; }
    void advance(double seconds) { phase_ = std::min(1.0, phase_ + seconds / seconds_); }
    [[nodiscard]] bool active() const { return phase_ < 1; }
    /// From 0 at the surface to 1.
    [[nodiscard]] double depth() const;
    [[nodiscard]] double zoom() const { return std::pow(deepest_, depth()); }

private:
    double phase_ = 1;
    double deepest_ = 1;
    double seconds_ = 1;
};

} // namespace epi
