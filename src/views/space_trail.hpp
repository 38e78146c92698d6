// Evaluates curves in space from their tables, and cuts them into straight pieces.
#pragma once

#include "draw/space_draw.hpp"
#include "views/trail_cache.hpp"

#include <optional>
#include <vector>

namespace epi {

/// The tables of the x, y and z of each chain of a series in space. Copies share them.
class SpaceTables {
public:
    /// The tables must have been made from SpaceSeries::coordinates().
    explicit SpaceTables(std::shared_ptr<const SeriesTables> tables)
        : tables_(std::move(tables)), series_(tables_->plan().series) {}

    [[nodiscard]] const SpaceSeries& series() const { return series_; }

    /// The chain's tip at a time from 0 to 1.
    [[nodiscard]] Point3 at(std::size_t chain, double time) const;
    /// PeriodicCurve::deviation() for each axis.
    [[nodiscard]] Point3 deviation(std::size_t chain, int level, std::uint64_t index) const;

private:
    [[nodiscard]] const SeriesTable& table(std::size_t chain, std::size_t axis) const {
        return (*tables_)[axis_count * chain + axis];
    }

    std::shared_ptr<const SeriesTables> tables_;
    SpaceSeries series_;
};

/// Cuts the pen-down parts of the curves into pieces that suit the view's scale. With a camera, only the pieces near
/// the view are made. Without one, all are.
SpacePieces space_pieces(const SpaceTables& tables, const ViewTransform& view,
                         const std::optional<PerspectiveCamera>& camera, const LineStyle& style,
                         const Cancellation& cancellation);

} // namespace epi
