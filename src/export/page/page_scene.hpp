// Fits a scene to what the page's player can draw.
#pragma once

#include "analysis/snapshot.hpp"
#include "base/warnings.hpp"
#include "formats/tables/json_document.hpp"

#include <vector>

namespace epi {

/// The player works with coordinates of about 1, so that their squares neither overflow nor vanish.
struct PageUnits {
    Point origin;
    double unit = 1; ///< It is a power of two, so dividing by it is exact.

    [[nodiscard]] Point of(Point point) const { return (point - origin) / unit; }
};

struct PageScene {
    /// Whatever has to be left out gets a warning. Throws UsageError for a curve in space or a video.
    PageScene(Scene wanted, std::shared_ptr<const Model> built, Warnings& warnings);

    [[nodiscard]] const PlaneGeometry& plane() const { return std::get<PlaneGeometry>(model->geometry); }
    /// The scene in a theme, with every layer at its full opacity.
    [[nodiscard]] Snapshot in_theme(Theme theme) const;

    Scene scene;
    std::shared_ptr<const Model> model;
    PageUnits units;
    std::size_t terms = 1; ///< The most that the page stores of each chain.
    double deepest_zoom = 1;
    double deepest_scale = 1;  ///< The pixels in a unit of the page at that zoom, on a large screen.
    std::vector<Theme> themes; ///< Those that the reader may ask for. The scene's own is first.
};

inline Json json_of_point(Point point) {
    return {point.real(), point.imag()};
}

} // namespace epi
