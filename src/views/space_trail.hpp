#pragma once

#include "views/trail_cache.hpp"

#include <optional>
#include <vector>

namespace epi {

/// A straight piece of a curve in space.
struct SpacePiece {
    Point3 from;
    Point3 to;
    double begin = 0;
    double end = 0;
    Colour colour; ///< black for the layer's
};

/// `tables` are those of axes.
Point3 spot_at(const SeriesTables& tables, std::size_t curve, double time);

/// The pen-down parts of the curves, for the view's scale. With a lens, only those about that view; without, they serve
/// every camera.
std::vector<SpacePiece> space_pieces(const SeriesTables& tables, const ViewTransform& view,
                                     const std::optional<PerspectiveCamera>& lens, const LineStyle& style,
                                     const Cancellation& cancellation);

} // namespace epi
