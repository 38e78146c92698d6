#pragma once

#include "series/series.hpp"

#include <array>
#include <memory>
#include <vector>

namespace epi {

/// The first terms of a curve but for its constant, summed up by the bit width of their frequency.
struct Octaves {
    static constexpr std::size_t count = 33;
    static std::size_t of(std::int32_t frequency);

    Octaves() = default;
    Octaves(const Chain& chain, std::size_t kept);

    std::size_t terms = 0;
    std::array<double, count> radii{};
    std::array<std::uint32_t, count> terms_in{};
    std::array<std::uint32_t, count> begin{}; ///< with `end`, the places in the chain between which they all are
    std::array<std::uint32_t, count> end{};
};

/// Of a curve's first `terms`, the octaves below `tabled` go in a table, and those from there to below `kept` are
/// summed directly.
struct TableCut {
    std::size_t terms = 0;
    int tabled = 0;
    int kept = 0;
    bool operator==(const TableCut&) const = default;
};

/// The cheapest tables that stay within a tolerance of the first terms of each curve. Many counts and tolerances share
/// their cuts, so that dragging N and zooming seldom need new tables.
struct TablePlan {
    /// What `previous` knows of the same series is reused. If its cuts come out again, they are the very same object.
    TablePlan(std::shared_ptr<const Series> whole, std::size_t wanted, double tolerance, const TablePlan* previous);

    std::shared_ptr<const Series> series;
    std::size_t count; ///< as it was asked for
    double error = 0;  ///< the sum of the radii by which the worst curve differs from that
    std::shared_ptr<const std::vector<std::vector<double>>>
        tails; ///< by curve: the sums of radii from every 16th term on
    std::shared_ptr<const std::vector<Octaves>> octaves;
    std::shared_ptr<const std::vector<TableCut>> cuts;
};

} // namespace epi
