// The Fourier series of curves in space.
#pragma once

#include "series/series.hpp"

#include <memory>

namespace epi {

/// One term in space. It contributes a cos(2 pi frequency time) + b sin(2 pi frequency time).
struct SpaceTerm {
    std::int32_t frequency = 0;
    Point3 a{};
    Point3 b{};
};

/// One or more chains in space. It cannot be changed, and copies share their terms.
///
/// Each chain is stored as three ordinary chains, whose real parts are its x, y and z. The three list the same
/// frequencies in the same order. Code that was written for the plane can therefore sum them all as one batch.
class SpaceSeries {
public:
    /// `coordinates` holds the x, y and z of the first chain, then those of the second, and so on.
    explicit SpaceSeries(std::shared_ptr<const Series> coordinates);
    explicit SpaceSeries(Series coordinates) : SpaceSeries(std::make_shared<const Series>(std::move(coordinates))) {}

    [[nodiscard]] std::size_t chain_count() const { return coordinates_->curves.size() / axis_count; }
    /// The number of terms in the longest chain.
    [[nodiscard]] std::size_t longest() const { return coordinates_->longest(); }
    [[nodiscard]] std::size_t term_count(std::size_t chain) const { return axes_of(chain).front().terms.size(); }
    [[nodiscard]] SpaceTerm term(std::size_t chain, std::size_t index) const;
    [[nodiscard]] const std::vector<PenSpan>& pen(std::size_t chain) const { return axes_of(chain).front().pen; }

    /// The x, y and z of one chain.
    [[nodiscard]] std::span<const Chain, axis_count> axes_of(std::size_t chain) const {
        return std::span(coordinates_->curves).subspan(axis_count * chain).first<axis_count>();
    }
    /// The x, y and z of all chains, as one batch for transforms and compute stages.
    [[nodiscard]] const std::shared_ptr<const Series>& coordinates() const { return coordinates_; }

private:
    std::shared_ptr<const Series> coordinates_;
};

} // namespace epi
