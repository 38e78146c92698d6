#include "series/space_series.hpp"

#include "base/invariant.hpp"

namespace epi {

SpaceSeries::SpaceSeries(std::shared_ptr<const Series> coordinates) : coordinates_(std::move(coordinates)) {
    assert_that(coordinates_ && coordinates_->curves.size() % axis_count == 0, "each chain in space has three axes");
    for (std::size_t chain = 0; chain < chain_count(); ++chain)
        for (const Chain& axis : axes_of(chain))
            assert_that(axis.terms.size() == term_count(chain), "the axes of a chain have equally many terms");
}

SpaceTerm SpaceSeries::term(std::size_t chain, std::size_t index) const {
    const auto axes = axes_of(chain);
    const Point x = axes[0].terms[index].coefficient;
    const Point y = axes[1].terms[index].coefficient;
    const Point z = axes[2].terms[index].coefficient;
    return {.frequency = axes[0].terms[index].frequency,
            .a = {x.real(), y.real(), z.real()},
            .b = {-x.imag(), -y.imag(), -z.imag()}};
}

} // namespace epi
