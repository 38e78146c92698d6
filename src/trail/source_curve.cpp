#include "trail/source_curve.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {

SourceCurve::SourceCurve(std::span<const Stroke> strokes) {
    Tour tour = make_tour(strokes, Closure::lift);
    path_ = std::move(tour.path);
    // The time left over after the last segment is spent resting at the start.
    leaves_ = std::bit_ceil(path_.segment_count());
    const auto leaves = static_cast<double>(leaves_);
    for (const Tour::Run& run : tour.runs)
        pen_.push_back({static_cast<double>(run.first) / leaves, static_cast<double>(run.last) / leaves, run.colour});
    tree_ = DeviationTree(
        leaves_, path_.bounds().size(),
        [this](std::size_t i) { return path_.points[std::min(i, path_.segment_count())]; },
        [this](std::size_t i) { return i < path_.segment_count() ? path_.segment(i).bow() : 0.0; });
}

Point SourceCurve::at(double time) const {
    const double place = time * static_cast<double>(leaves_);
    const auto index = static_cast<std::size_t>(place);
    return index < path_.segment_count() ? path_.segment(index).at(place - std::floor(place)) : path_.points.back();
}

} // namespace epi
