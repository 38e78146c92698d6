#include "render/bands.hpp"
#include "render/chain_plan.hpp"
#include "series/fft.hpp"

#include <glm/packing.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <span>

namespace epi {
namespace {

constexpr double trusted_reach = 4000; // pixels of banded terms, over which the tables' error stays far below one
constexpr std::size_t most_entries = std::size_t{1} << 25; // what every device can bind
constexpr std::size_t most_runs = std::size_t{1} << 20;

/// Undoes the blur of the shader's interpolation kernel.
class Sharpening {
public:
    const std::vector<double>& of(std::size_t size) {
        std::vector<double>& gains = gains_[size];
        for (std::size_t k = gains.size(); k <= size / 4; ++k)
            gains.push_back(1 / response(static_cast<double>(k) / static_cast<double>(size)));
        return gains;
    }

private:
    static double response(double frequency) {
        constexpr int nodes = 16;
        double sum = 0;
        for (int node = 0; node < nodes; ++node) {
            const double z = (node + 0.5) / nodes;
            sum += std::exp(shader::band_kernel_shape * (std::sqrt(1 - z * z) - 1)) *
                   std::cos(pi * frequency * z * shader::band_taps);
        }
        return sum * shader::band_taps / nodes;
    }

    std::map<std::size_t, std::vector<double>> gains_;
};

struct Spread {
    std::int64_t low = INT64_MAX;
    std::int64_t high = INT64_MIN;

    [[nodiscard]] std::int64_t middle() const { return low > high ? 0 : low + (high - low + 1) / 2; }
    [[nodiscard]] std::size_t table_size() const {
        return low > high ? 2 : std::bit_ceil(static_cast<std::size_t>(2 * (high - low + 1)));
    }
};

std::size_t side_of(const Term& term) {
    return term.frequency < 0 ? 1 : 0;
}

/// Whether the terms' frequencies lie close enough together for tables, which are then added.
bool tabulate(Bands& bands, std::span<const Term> terms, double extent, Sharpening& sharpening) {
    std::array<Spread, 2> spreads;
    for (const Term& term : terms) {
        Spread& spread = spreads.at(side_of(term));
        spread = {std::min<std::int64_t>(spread.low, term.frequency),
                  std::max<std::int64_t>(spread.high, term.frequency)};
    }
    const std::size_t entries = spreads[0].table_size() + spreads[1].table_size();
    if (entries > 8 * terms.size() || bands.tables.size() + entries > most_entries) return false;

    for (std::size_t side = 0; side < 2; ++side) {
        const Spread& spread = spreads.at(side);
        std::vector<Point> table(spread.table_size());
        const std::vector<double>& gains = sharpening.of(table.size());
        for (const Term& term : terms) {
            if (side_of(term) != side) continue;
            const std::int64_t k = term.frequency - spread.middle();
            table[static_cast<std::size_t>(k) & (table.size() - 1)] +=
                term.coefficient / extent * gains[static_cast<std::size_t>(std::abs(k))];
        }
        inverse_fft(table);
        double amplitude = 1e-30;
        for (const Point z : table) amplitude = std::max({amplitude, std::abs(z.real()), std::abs(z.imag())});
        bands.sides.push_back({static_cast<int>(spread.middle()), static_cast<std::uint32_t>(bands.tables.size()),
                               static_cast<std::uint32_t>(std::countr_zero(table.size())),
                               static_cast<float>(amplitude)});
        for (const Point z : table)
            bands.tables.push_back(glm::packSnorm2x16(glm::vec2(z.real() / amplitude, z.imag() / amplitude)));
    }
    return true;
}

/// Tables of one size are all read at the same place. Shuffled together, those places are neighbours in memory.
void interleave(Bands& bands) {
    constexpr std::uint32_t widest = 128;
    for (auto group = bands.sides.begin(); group != bands.sides.end();) {
        const shader::Side first = *group;
        std::uint32_t stride = 1;
        while (stride < widest && group + stride != bands.sides.end() &&
               group[stride].bits_and_stride == first.bits_and_stride)
            ++stride;
        const std::size_t size = std::size_t{1} << first.bits_and_stride;
        const std::span<std::uint32_t> entries = std::span(bands.tables).subspan(first.table, size * stride);
        const std::vector<std::uint32_t> rows(entries.begin(), entries.end());
        for (std::uint32_t side = 0; side < stride; ++side, ++group) {
            for (std::size_t entry = 0; entry < size; ++entry)
                entries[entry * stride + side] = rows[side * size + entry];
            group->table = first.table + side;
            group->bits_and_stride |= stride << 8U;
        }
    }
}

} // namespace

Bands::Bands(const Series& series, const TermSurvey& survey, double scale) {
    Sharpening sharpening;
    for (std::size_t index = 0; index < series.curves.size(); ++index) {
        first_run.push_back(runs.size());
        const auto& granules = survey.curves()[index].granules;
        const std::size_t end = granules_before_reach(granules, dropped_reach / scale);
        std::size_t start = granules_before_reach(granules, trusted_reach / scale);
        while (start < end && runs.size() < most_runs) {
            std::size_t count = 0;
            for (double reach = 0; start + count < end; ++count) {
                reach += granules[start + count].reach * scale;
                if (reach > shader::band_reach) break;
            }
            if (count > 128) count = std::bit_floor(count); // so that large tables are full
            const auto terms = series.curves[index]
                                   .first(1 + (start + count) * TermSurvey::granule_size)
                                   .subspan(1 + start * TermSurvey::granule_size);
            if (count > 0 && tabulate(*this, terms, survey.extent(), sharpening)) runs.push_back({start, count});
            start += std::max<std::size_t>(count, 1);
        }
    }
    first_run.push_back(runs.size());
    interleave(*this);
}

} // namespace epi
