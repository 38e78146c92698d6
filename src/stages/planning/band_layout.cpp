// band_layout.hpp explains what a band is. The layout is made in three steps.
//
// 1. Each curve's groups of terms are cut greedily into candidates, whose radii add up to at most 0.2 pixels. For
//    the shaders, each block of 64 terms is a candidate instead.
// 2. The frequencies of each candidate are measured. It becomes a band if its two tables are not much larger than its
//    terms, and if there is still room for them.
// 3. The tables are sorted by size into batches, which gives each one its address.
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

/// These fill 128 MiB, which is the largest storage buffer that every device can bind.
constexpr std::size_t max_table_entries = std::size_t{1} << 25;
constexpr std::size_t max_bands = std::size_t{1} << 20;
constexpr std::size_t max_batch_entries = std::size_t{1} << 19;
constexpr std::size_t usual_tables_in_cpu_batch = 128;
/// A candidate that needs more entries than this for each of its terms is rejected, because its frequencies are sparse.
constexpr std::size_t max_entries_per_term = 8;
/// A table has at least this many entries for each frequency in its range. The kernel's shape is chosen for this ratio.
constexpr std::size_t table_oversampling = 2;

/// The range of frequencies and the total radius of one side's terms. An empty side gets the smallest table.
struct SideBounds {
    std::int64_t low = INT64_MAX;
    std::int64_t high = INT64_MIN;
    double radius_sum = 0; ///< The unit is that of the series.

    void add(const Term& term) {
        low = std::min<std::int64_t>(low, term.frequency);
        high = std::max<std::int64_t>(high, term.frequency);
        radius_sum += length(term.coefficient);
    }
    [[nodiscard]] bool empty() const { return low > high; }
    [[nodiscard]] std::size_t width() const { return empty() ? 1 : static_cast<std::size_t>(high - low + 1); }
    [[nodiscard]] std::int64_t middle() const { return empty() ? 0 : low + (high - low + 1) / 2; }
    [[nodiscard]] std::size_t table_size() const { return std::bit_ceil(table_oversampling * width()); }
};
/// The first side has the frequencies from zero up, and the second has the negative ones.
using BandBounds = std::array<SideBounds, 2>;

std::size_t entries_for(const BandBounds& bounds) {
    return bounds[0].table_size() + bounds[1].table_size();
}

/// Returns nothing if the frequencies are too far apart for tables.
std::optional<BandBounds> measure_band(std::span<const Term> terms) {
    const std::size_t allowed_entries = max_entries_per_term * terms.size();
    BandBounds bounds;
    for (const Term& term : terms) {
        SideBounds& side = bounds.at(term.frequency < 0 ? 1 : 0);
        side.add(term);
        // Scattered frequencies usually show within a few terms, so the rest need not be read.
        if (table_oversampling * side.width() > allowed_entries) return std::nullopt;
    }
    if (entries_for(bounds) > allowed_entries) return std::nullopt;
    return bounds;
}

/// Returns how many of the first `groups` go into one band. It is 0 if the very first is too large.
std::size_t groups_in_band(std::span<const TermSurvey::Group> groups, double scale) {
    std::size_t count = 0;
    double pixels = 0;
    for (const TermSurvey::Group& group : groups) {
        pixels += group.radius_sum * scale;
        if (pixels > shader::max_band_radius_sum) break;
        ++count;
    }
    // A table's size is a power of two. If a long band's is too, and it has no gaps, then no entries are wasted.
    constexpr std::size_t long_band_groups = 128;
    return count > long_band_groups ? std::bit_floor(count) : count;
}

/// Returns the runs of terms that are small enough to be bands, whatever their frequencies are.
std::vector<BandLayout::Band> candidate_bands(const TermSurvey& survey, double scale) {
    std::vector<BandLayout::Band> candidates;
    for (std::size_t curve = 0; curve < survey.curves().size(); ++curve) {
        const std::span<const TermSurvey::Group> groups = survey.curves()[curve].groups;
        // The terms after `end` are never evaluated, so they need no band.
        const std::size_t end = groups_before_tail(groups, max_dropped_radius_sum / scale);
        std::size_t start = groups_before_tail(groups, shader::max_banded_radius_sum / scale);
        while (start < end && candidates.size() < max_bands) {
            const std::size_t count = groups_in_band(groups.subspan(start, end - start), scale);
            if (count > 0) candidates.push_back({.curve = curve, .first_group = start, .group_count = count});
            start += std::max<std::size_t>(count, 1);
        }
    }
    return candidates;
}

/// Returns one candidate for each block of 64 terms.
std::vector<BandLayout::Band> fixed_candidates(const TermSurvey& survey) {
    std::vector<BandLayout::Band> candidates;
    for (std::size_t curve = 0; curve < survey.curves().size(); ++curve) {
        const std::size_t groups = survey.curves()[curve].groups.size();
        for (std::size_t first = 0; first < groups && candidates.size() < max_bands;
             first += TermSurvey::groups_in_block)
            candidates.push_back({.curve = curve,
                                  .first_group = first,
                                  .group_count = std::min(TermSurvey::groups_in_block, groups - first)});
    }
    return candidates;
}

/// Returns a side that has no address or stride yet. `max_gain` is band_gain(max_table_frequency).
shader::Side side_for(const SideBounds& bounds, double max_gain, double extent) {
    // The tables are divided by the amplitude, so it must not be zero.
    constexpr double min_amplitude = 1e-30;
    return {.frequency = static_cast<int>(bounds.middle()),
            .table = 0,
            .bits_and_stride = static_cast<std::uint32_t>(std::countr_zero(bounds.table_size())),
            .amplitude = static_cast<float>(std::max(min_amplitude, max_gain * bounds.radius_sum / extent))};
}

/// Returns the most tables of 2^bits entries that go into one batch.
std::size_t max_tables_in_batch(std::size_t bits, std::size_t usual_tables) {
    const std::size_t that_fit = std::max<std::size_t>(1, max_batch_entries >> bits);
    // A batch of short tables takes more than the usual number, so that there are few batches.
    const std::size_t wanted = std::max(usual_tables, light_grain >> bits);
    return std::min(that_fit, wanted);
}

/// Sorts the sides' tables into batches, and sets each side's address and stride.
std::vector<BandLayout::Batch> arrange_in_batches(std::span<shader::Side> sides, std::size_t usual_tables) {
    std::array<std::vector<std::uint32_t>, 32> sides_by_bits;
    for (std::uint32_t side = 0; side < sides.size(); ++side) sides_by_bits.at(table_bits(sides[side])).push_back(side);

    std::vector<BandLayout::Batch> batches;
    std::size_t first_entry = 0;
    for (std::size_t bits = 0; bits < sides_by_bits.size(); ++bits) {
        std::span<const std::uint32_t> remaining = sides_by_bits.at(bits);
        while (!remaining.empty()) {
            const std::size_t tables = std::min(remaining.size(), max_tables_in_batch(bits, usual_tables));
            const std::span<const std::uint32_t> members = remaining.first(tables);
            batches.push_back({.bits = static_cast<int>(bits),
                               .first_entry = first_entry,
                               .sides = {members.begin(), members.end()}});
            for (std::size_t table = 0; table < tables; ++table) {
                shader::Side& side = sides[members[table]];
                side.table = static_cast<std::uint32_t>(first_entry + table);
                side.bits_and_stride |= static_cast<std::uint32_t>(tables << table_stride_shift);
            }
            first_entry += tables << bits;
            remaining = remaining.subspan(tables);
        }
    }
    return batches;
}

} // namespace

// The kernel is phi(z) = exp(beta (sqrt(1 - z^2) - 1)), where z runs from -1 to 1 across its w taps. It is even, so its
// response at frequency f is w times the integral of phi(z) cos(pi f w z) from 0 to 1. The midpoint rule evaluates
// that.
double band_gain(double frequency) {
    constexpr int nodes = 16;
    double sum = 0;
    for (int node = 0; node < nodes; ++node) {
        const double z = (node + 0.5) / nodes;
        const double kernel = std::exp(shader::band_kernel_shape * (std::sqrt(1 - z * z) - 1));
        sum += kernel * std::cos(pi * frequency * z * shader::band_taps);
    }
    return nodes / (sum * shader::band_taps);
}

std::span<const Term> BandLayout::Band::terms_in(const Series& series) const {
    const std::size_t first = 1 + first_group * TermSurvey::group_size;
    const std::size_t end = first + group_count * TermSurvey::group_size;
    // The curve may end inside its last group, and Chain::first() stops there.
    return series.curves[curve].first(end).subspan(first);
}

BandLayout::BandLayout(const Series& series, const TermSurvey& survey, double scale, const Cancellation& cancellation)
    : BandLayout(series, survey, candidate_bands(survey, scale), usual_tables_in_cpu_batch, cancellation) {}

BandLayout BandLayout::of_fixed_blocks(const Series& series, const TermSurvey& survey,
                                       const Cancellation& cancellation) {
    // Each batch costs the device several dispatches, so batches are as large as they may be.
    return {series, survey, fixed_candidates(survey), max_batch_entries, cancellation};
}

BandLayout::BandLayout(const Series& series, const TermSurvey& survey, const std::vector<Band>& candidates,
                       std::size_t usual_tables, const Cancellation& cancellation) {
    constexpr std::size_t candidates_per_task = 64;
    std::vector<std::optional<BandBounds>> bounds(candidates.size());
    parallel_each(candidates.size(), candidates_per_task, [&](std::size_t i) {
        cancellation.check();
        bounds[i] = measure_band(candidates[i].terms_in(series));
    });

    const double max_gain = band_gain(max_table_frequency);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (!bounds[i] || entries + entries_for(*bounds[i]) > max_table_entries) continue;
        // At a curve's first band, this adds the entries of that curve and of any earlier ones that have no band.
        first_band.resize(candidates[i].curve + 1, bands.size());
        bands.push_back(candidates[i]);
        entries += entries_for(*bounds[i]);
        for (const SideBounds& side : *bounds[i]) sides.push_back(side_for(side, max_gain, survey.extent()));
    }
    first_band.resize(series.curves.size() + 1, bands.size());
    batches = arrange_in_batches(sides, usual_tables);
}

} // namespace epi
