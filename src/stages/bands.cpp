#include "stages/bands.hpp"
#include "system/parallel.hpp"

#include <array>
#include <cmath>

namespace epi {
namespace {

/// Where the tables of one size are read.
struct Taps {
    std::size_t first = 0;
    std::array<double, shader::band_taps> weights{};
};

Taps taps_at(Turn turn, unsigned bits) {
    constexpr int half = shader::band_taps / 2;
    Taps taps{(turn >> (64 - bits)) + 1 - half};
    for (int tap = 1 - half; double& weight : taps.weights) {
        const double z = (tap++ - static_cast<double>(turn << bits) * 0x1p-64) / half;
        weight = std::exp(shader::band_kernel_shape * (std::sqrt(std::max(0.0, 1 - z * z)) - 1));
    }
    return taps;
}

} // namespace

void cpu::bands(Chain& chain) {
    const PreparedChain& prepared = chain.prepared;
    chain.band_sums.assign(prepared.plan->bands_end, {});
    if (chain.band_sums.empty()) return;
    const Turn turn = to_turn(chain.draw.time);
    std::array<Taps, 32> by_bits;
    for (unsigned bits = 1; bits < by_bits.size(); ++bits) by_bits.at(bits) = taps_at(turn, bits);
    // A side is a term whose coefficient changes slowly.
    const auto term_of = [&](const shader::Side& side) {
        const unsigned bits = side.bits_and_stride & 0xFFU;
        const Taps& taps = by_bits.at(bits);
        Point sum;
        for (std::size_t place = taps.first; const double weight : taps.weights) {
            const std::uint32_t entry =
                (*prepared.cpu_tables)[side.table + (place++ & ((1U << bits) - 1)) * (side.bits_and_stride >> 8U)];
            sum += Point(static_cast<std::int16_t>(entry), static_cast<std::int16_t>(entry >> 16U)) * weight;
        }
        return Term{side.frequency, {}, sum * (side.amplitude / 32767.0 * prepared.survey->extent())};
    };
    parallel_for(2 * chain.band_sums.size(), 64 * TermVectors::most, [&](std::size_t first, std::size_t end) {
        std::array<Term, TermVectors::most> terms;
        TermVectors vectors;
        for (; first < end; first += terms.size()) {
            const std::size_t count = std::min(terms.size(), end - first);
            for (std::size_t i = 0; i < count; ++i) terms.at(i) = term_of(prepared.bands->sides[first + i]);
            rotate_terms({{terms.data(), count}}, turn, vectors);
            for (std::size_t i = 0; i < count; ++i)
                chain.band_sums[(first + i) / 2] += Point(vectors.x.at(i), vectors.y.at(i));
        }
    });
}

void gpu::bands(Commands& commands, Chain& chain) {
    if (const std::uint32_t count = chain.constants.band_count; count > 0)
        chain.run(commands, {"bands"},
                  {{shader::binding_sides, chain.prepared->sides}, {shader::binding_tables, chain.prepared->tables}},
                  count, count * cost::band);
    commands.mark("bands");
}

} // namespace epi
