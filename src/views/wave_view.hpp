#pragma once

#include "analysis/model.hpp"
#include "views/line_sets.hpp"
#include "views/trail_cache.hpp"

namespace epi {

/// Where the wave view puts things, in the curve's units: the chain at the left, and the graph of its tip's height,
/// which moves off to the right as it ages.
struct WaveLayout {
    WaveLayout(const Model& model, Size size);

    Box bounds;       ///< of it all
    double start = 0; ///< the x of the graph's newest point
    double width = 1;
};

/// One period of the tip's height, with time as x.
std::vector<Piece> wave_pieces(const Trail& trail, double blend, double tolerance, const Cancellation& cancellation);
/// The same of a source's own course.
std::vector<Piece> wave_pieces(std::span<const Point> course);

/// The pieces as they lie at `shown.time`, on a graph that is `shown.length` periods wide. A graph that is not `timed`
/// reaches back before time 0, and does not fade.
/// Gives the window in which the lines are as old as the graph is there.
TrailWindow add_graph(LineSetBuilder& lines, std::span<const Piece> pieces, const WaveLayout& layout, TrailWindow shown,
                      bool timed);

} // namespace epi
