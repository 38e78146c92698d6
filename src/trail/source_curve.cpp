#include "trail/source_curve.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {

SourceCurve::SourceCurve(std::span<const Stroke> strokes) {
    Tour tour = make_tour(strokes, Closure::lift);
    path_ = std::move(tour.path);
    // The tree needs a power of two. In the steps after the last segment, the curve rests at its starting point.
    leaves_ = std::bit_ceil(path_.segment_count());
    const auto leaves = static_cast<double>(leaves_);
    for (const Tour::Run& run : tour.runs)
        pen_.push_back({.begin = static_cast<double>(run.first) / leaves,
                        .end = static_cast<double>(run.last) / leaves,
                        .colour = run.colour});

    const auto start_of = [this](std::size_t leaf) { return path_.points[std::min(leaf, path_.segment_count())]; };
    const auto deviation_of = [this](std::size_t leaf) {
        return leaf < path_.segment_count() ? path_.segment(leaf).bow() : 0.0;
    };
    tree_ = DeviationTree(leaves_, path_.bounds().size(), start_of, deviation_of);
}

Point SourceCurve::at(double time) const {
    const double position = time * static_cast<double>(leaves_);
    const auto index = static_cast<std::size_t>(position);
    if (index >= path_.segment_count()) return path_.points.back();
    return path_.segment(index).at(position - std::floor(position));
}

} // namespace epi
