#include "render/chain_plan.hpp"

#include <algorithm>

namespace epi {
namespace {

using Granules = std::span<const TermSurvey::Granule>;

/// In pixels. Terms with a smaller root sum of squares are right to a fiftieth of a pixel in floats.
constexpr double float_reach = 65536;

std::size_t precise_granules(Granules granules, double scale) {
    double energy = 0;
    for (std::size_t count = granules.size(); count > 0; --count) {
        const double size = granules[count - 1].root_energy * scale;
        energy += size * size;
        if (energy > float_reach * float_reach) return count;
    }
    return 0;
}

/// Adds elements to the curve's last block, or to a new one where they do not continue it.
void append(std::vector<shader::Block>& blocks, std::size_t first, std::size_t count, std::uint32_t kind,
            Granules granules) {
    const shader::Block last = blocks.back();
    const std::uint32_t held = last.count_and_flags & shader::block_count_mask;
    if (held == 0 || (last.count_and_flags & (shader::block_is_bands | shader::block_is_precise)) != kind ||
        last.first + held != first || held + count > shader::block_size) {
        if (held == 0) blocks.pop_back();
        blocks.push_back({static_cast<std::uint32_t>(first), kind, last.curve, last.curve_first_block, 0,
                          last.curve_first_term, last.curve_end_term});
    }
    blocks.back().count_and_flags += static_cast<std::uint32_t>(count);
    for (const auto& granule : granules) blocks.back().reach += granule.reach;
}

} // namespace

std::size_t granules_before_reach(Granules granules, double reach) {
    std::size_t count = granules.size();
    for (; count > 0 && granules[count - 1].reach <= reach; --count) reach -= granules[count - 1].reach;
    return count;
}

ChainPlan::ChainPlan(const TermSurvey& survey, std::size_t count, double scale, bool culling, const Bands* bands) {
    constexpr std::size_t size = TermSurvey::granule_size;
    for (std::uint32_t index = 0; index < survey.curves().size(); ++index) {
        const TermSurvey::Curve& curve = survey.curves()[index];
        const std::size_t turning = std::min(curve.turning, count - 1);
        Granules granules = Granules(curve.granules).first((turning + size - 1) / size);
        if (culling) granules = granules.first(granules_before_reach(granules, dropped_reach / scale));
        const std::size_t precise = precise_granules(granules, scale);
        any_precise = any_precise || precise > 0;
        std::size_t run = bands != nullptr ? bands->first_run[index] : 0;
        const std::size_t runs_end = bands != nullptr ? bands->first_run[index + 1] : 0;

        blocks.push_back({0, 0, index, static_cast<std::uint32_t>(blocks.size()), 0,
                          static_cast<std::uint32_t>(curve.first_term),
                          static_cast<std::uint32_t>(curve.first_term + turning)});
        for (std::size_t at = 0; at < granules.size();) {
            const std::size_t banded =
                run < runs_end && bands->runs[run].first_granule == at ? bands->runs[run].granules : 0;
            if (banded > 0 && at + banded <= granules.size() &&
                std::min(curve.turning, (at + banded) * size) <= turning) {
                append(blocks, run++, 1, shader::block_is_bands, granules.subspan(at, banded));
                ++bands_used;
                at += banded;
                continue;
            }
            const std::size_t terms = std::min(size, turning - at * size);
            append(blocks, curve.first_term + at * size, terms, at < precise ? shader::block_is_precise : 0,
                   granules.subspan(at, 1));
            evaluated += terms;
            if (!culling || granules[at].largest * scale >= shader::smallest_circle) {
                most_circles += terms;
                blocks.back().count_and_flags |= shader::block_has_circles;
            }
            ++at;
        }
        blocks.back().count_and_flags |= shader::block_ends_curve;
    }
    blocks.push_back({});
}

} // namespace epi
