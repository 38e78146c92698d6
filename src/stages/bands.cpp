// This is step 3 in stages/planning/band_layout.hpp. A time t, in periods, falls at position t M in a table of M
// entries. Time is a 64-bit fraction of a period and M is a power of two, so the time's top bits are the index of the
// entry before that position, and its other bits are the fraction. No precision is lost, however long the table is.
//
// The envelope is the sum of the three entries on each side of the position, each weighted by the kernel at its
// distance. The table wraps around, since the envelope is periodic. The weights need not add up to 1, because the
// tables already include band_gain(). The side's sum is the envelope rotated by the side's middle frequency, and the
// band's sum is that of its two sides.
//
// The indices and weights depend only on t and M, so the CPU computes them once for each size of table.
#include "stages/bands.hpp"
#include "stages/band_tables.hpp"
#include "system/parallel.hpp"

#include <array>
#include <cmath>

namespace epi {
namespace {

/// The entries that are read from every table of one size, and their weights.
struct Taps {
    std::size_t first_entry = 0; ///< It must still be reduced modulo the table's size.
    std::array<double, shader::band_taps> weights{};
};

/// Returns the taps for tables of 2^bits entries. `bits` is at least 1.
Taps taps_at(Turn turn, unsigned bits) {
    constexpr int kernel_radius = shader::band_taps / 2;
    constexpr int first_offset = 1 - kernel_radius;
    const std::size_t entry_before = turn >> (64 - bits);
    const double fraction = static_cast<double>(turn << bits) * 0x1p-64;

    Taps taps{.first_entry = entry_before + first_offset};
    for (int tap = 0; tap < shader::band_taps; ++tap) {
        const double z = (first_offset + tap - fraction) / kernel_radius;
        taps.weights.at(tap) = std::exp(shader::band_kernel_shape * (std::sqrt(std::max(0.0, 1 - z * z)) - 1));
    }
    return taps;
}

/// Returns the one term that equals the whole side at the taps' time. Its coefficient is the envelope.
Term side_as_term(const shader::Side& side, const Taps& taps, std::span<const std::uint32_t> tables, double extent) {
    const std::size_t entry_mask = (1U << table_bits(side)) - 1;
    const std::size_t stride = table_stride(side);
    Point sum;
    for (std::size_t tap = 0; tap < taps.weights.size(); ++tap) {
        const std::size_t entry = (taps.first_entry + tap) & entry_mask;
        sum += unpack_table_entry(tables[side.table + entry * stride]) * taps.weights[tap];
    }
    const double to_series_units = side.amplitude / double{table_entry_scale} * extent;
    return {.frequency = side.frequency, .coefficient = sum * to_series_units};
}

} // namespace

void cpu::bands(Chain& chain) {
    const PreparedChain& prepared = chain.prepared;
    chain.band_sums.assign(prepared.plan->bands_end, {});
    if (chain.band_sums.empty()) return;

    const Turn turn = to_turn(chain.draw.time);
    std::array<Taps, 32> taps_by_bits;
    for (unsigned bits = 1; bits < taps_by_bits.size(); ++bits) taps_by_bits.at(bits) = taps_at(turn, bits);

    const std::span<const shader::Side> sides = prepared.band_layout->sides;
    const std::span<const std::uint32_t> tables = *prepared.cpu_tables;
    const double extent = prepared.survey->extent();
    // This is even, so both sides of a band are in the same task, and no two threads add to one sum.
    constexpr std::size_t sides_per_task = 64 * TermVectors::most;
    parallel_for(2 * chain.band_sums.size(), sides_per_task, [&](std::size_t begin, std::size_t end) {
        std::array<Term, TermVectors::most> terms;
        TermVectors vectors;
        for (std::size_t first = begin; first < end; first += terms.size()) {
            const std::size_t count = std::min(terms.size(), end - first);
            for (std::size_t i = 0; i < count; ++i) {
                const shader::Side& side = sides[first + i];
                terms.at(i) = side_as_term(side, taps_by_bits.at(table_bits(side)), tables, extent);
            }
            rotate_terms({.terms = std::span(terms).first(count)}, turn, vectors);
            for (std::size_t i = 0; i < count; ++i)
                chain.band_sums[(first + i) / 2] += Point(vectors.x.at(i), vectors.y.at(i));
        }
    });
}

void gpu::bands(Commands& commands, Chain& chain) {
    commands.mark("bands");
    const ResidentChain& resident = *chain.resident;
    if (resident.band_layout) {
        const std::uint32_t count = chain.constants.block_count;
        Bindings bindings{{shader::binding_sides, resident.sides}, {shader::binding_tables, resident.tables}};
        chain.run(commands, "bands", std::move(bindings), count, count * cost::band);
    }
}

} // namespace epi
