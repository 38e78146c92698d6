#include "stages/planning/band_layout.hpp"
#include "stages/planning/plan.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>

namespace epi {
namespace {

constexpr double trusted_reach = 4000; // pixels of banded terms, over which the tables' error stays far below one
constexpr std::size_t most_entries = std::size_t{1} << 25; // what every device can bind
constexpr std::size_t most_runs = std::size_t{1} << 20;
constexpr std::size_t most_entries_for_term = 8;

struct Spread {
    std::int64_t low = INT64_MAX;
    std::int64_t high = INT64_MIN;
    double reach = 0;

    [[nodiscard]] std::size_t width() const { return low > high ? 1 : static_cast<std::size_t>(high - low + 1); }
    [[nodiscard]] std::int64_t middle() const { return low > high ? 0 : low + (high - low + 1) / 2; }
    [[nodiscard]] std::size_t table_size() const { return std::bit_ceil(2 * width()); }
};
using Spreads = std::array<Spread, 2>;

/// Nothing if the frequencies lie too far apart for tables.
std::optional<Spreads> spreads_of(std::span<const Term> terms) {
    Spreads spreads;
    for (const Term& term : terms) {
        Spread& spread = spreads.at(term.frequency < 0 ? 1 : 0);
        spread = {std::min<std::int64_t>(spread.low, term.frequency),
                  std::max<std::int64_t>(spread.high, term.frequency), spread.reach + length(term.coefficient)};
        if (2 * spread.width() > most_entries_for_term * terms.size()) return std::nullopt;
    }
    if (spreads[0].table_size() + spreads[1].table_size() > most_entries_for_term * terms.size()) return std::nullopt;
    return spreads;
}

std::vector<BandLayout::Run> candidate_runs(const TermSurvey& survey, double scale) {
    std::vector<BandLayout::Run> runs;
    for (std::size_t curve = 0; curve < survey.curves().size(); ++curve) {
        const auto& groups = survey.curves()[curve].groups;
        const std::size_t end = groups_before_reach(groups, dropped_reach / scale);
        for (std::size_t start = groups_before_reach(groups, trusted_reach / scale);
             start < end && runs.size() < most_runs;) {
            std::size_t count = 0;
            for (double reach = 0; start + count < end; ++count) {
                reach += groups[start + count].reach * scale;
                if (reach > shader::band_reach) break;
            }
            if (count > 128) count = std::bit_floor(count); // so that large tables are full
            if (count > 0) runs.push_back({curve, start, count});
            start += std::max<std::size_t>(count, 1);
        }
    }
    return runs;
}

/// Sets each side's table and stride.
std::vector<BandLayout::Batch> batches_of(std::span<shader::Side> sides) {
    constexpr std::size_t widest = 128;
    constexpr std::size_t usual_entries = std::size_t{1} << 19;
    std::array<std::vector<std::uint32_t>, 32> by_bits;
    for (std::uint32_t side = 0; side < sides.size(); ++side) by_bits.at(sides[side].bits_and_stride).push_back(side);
    std::vector<BandLayout::Batch> batches;
    std::size_t entry = 0;
    for (std::size_t bits = 0; bits < by_bits.size(); ++bits)
        for (std::span rest = by_bits.at(bits); !rest.empty();) {
            // Short tables go in wider batches, so that there are few.
            const std::size_t width = std::min(
                {rest.size(), std::max<std::size_t>(1, usual_entries >> bits), std::max(widest, light_grain >> bits)});
            batches.push_back({static_cast<int>(bits), entry, {rest.data(), rest.data() + width}});
            for (std::size_t i = 0; i < width; ++i) {
                sides[rest[i]].table = static_cast<std::uint32_t>(entry + i);
                sides[rest[i]].bits_and_stride |= static_cast<std::uint32_t>(width << 8U);
            }
            entry += width << bits;
            rest = rest.subspan(width);
        }
    return batches;
}

} // namespace

double band_gain(double frequency) {
    constexpr int nodes = 16;
    double sum = 0;
    for (int node = 0; node < nodes; ++node) {
        const double z = (node + 0.5) / nodes;
        sum += std::exp(shader::band_kernel_shape * (std::sqrt(1 - z * z) - 1)) *
               std::cos(pi * frequency * z * shader::band_taps);
    }
    return nodes / (sum * shader::band_taps);
}

std::span<const Term> BandLayout::Run::terms_in(const Series& series) const {
    return series.curves[curve]
        .first(1 + (first_group + groups) * TermSurvey::group_size)
        .subspan(1 + first_group * TermSurvey::group_size);
}

BandLayout::BandLayout(const Series& series, const TermSurvey& survey, double scale, const Cancellation& cancellation) {
    const std::vector<Run> candidates = candidate_runs(survey, scale);
    std::vector<std::optional<Spreads>> found(candidates.size());
    parallel_each(candidates.size(), 64, [&](std::size_t run) {
        cancellation.check();
        found[run] = spreads_of(candidates[run].terms_in(series));
    });
    const double greatest_gain = band_gain(0.25);
    for (std::size_t run = 0; run < candidates.size(); ++run) {
        if (!found[run] || entries + (*found[run])[0].table_size() + (*found[run])[1].table_size() > most_entries)
            continue;
        first_run.resize(candidates[run].curve + 1, runs.size());
        runs.push_back(candidates[run]);
        for (const Spread& spread : *found[run]) {
            entries += spread.table_size();
            sides.push_back({static_cast<int>(spread.middle()), 0,
                             static_cast<std::uint32_t>(std::countr_zero(spread.table_size())),
                             static_cast<float>(std::max(1e-30, greatest_gain * spread.reach / survey.extent()))});
        }
    }
    first_run.resize(series.curves.size() + 1, runs.size());
    batches = batches_of(sides);
}

} // namespace epi
