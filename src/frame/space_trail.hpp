#pragma once

#include "frame/trail_cache.hpp"

#include <optional>
#include <vector>

namespace epi {

/// A straight piece of a curve in space.
struct SpacePiece {
    Spot from;
    Spot to;
    double begin = 0;
    double end = 0;
    Colour colour; ///< black for the layer's
};

/// `tables` are those of axes.
Spot spot_at(const SeriesTables& tables, std::size_t curve, double time);

/// The pen-down parts of the curves, for the view's scale. With a lens, only those about that view; without, they serve
/// every camera.
std::vector<SpacePiece> space_pieces(const SeriesTables& tables, const View& view, const std::optional<Lens>& lens,
                                     const LineStyle& style, const Progress& progress);

} // namespace epi
