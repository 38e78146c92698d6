#include "stages/planning/plan.hpp"

#include <algorithm>

namespace epi {
namespace {

using Groups = std::span<const TermSurvey::Group>;

/// In pixels. Terms with a smaller root sum of squares are right to a fiftieth of a pixel in floats.
constexpr double float_reach = 65536;

std::size_t precise_groups(Groups groups, double scale) {
    double energy = 0;
    for (std::size_t count = groups.size(); count > 0; --count) {
        const double size = groups[count - 1].root_energy * scale;
        energy += size * size;
        if (energy > float_reach * float_reach) return count;
    }
    return 0;
}

/// Adds elements to the curve's last block, or to a new one where they do not continue it.
void append(std::vector<shader::Block>& blocks, std::size_t first, std::size_t count, std::uint32_t kind, Groups groups,
            std::size_t first_term) {
    const shader::Block& last = blocks.back();
    const std::uint32_t held = count_of(last);
    if (held == 0 || (last.count_and_flags & (shader::block_is_bands | shader::block_is_precise)) != kind ||
        last.first + held != first || held + count > shader::block_size) {
        const shader::Block next{static_cast<std::uint32_t>(first),
                                 kind,
                                 last.curve,
                                 last.curve_first_block,
                                 0,
                                 last.curve_first_term,
                                 last.curve_end_term,
                                 static_cast<std::uint32_t>(first_term)};
        if (held == 0) blocks.pop_back();
        blocks.push_back(next);
    }
    blocks.back().count_and_flags += static_cast<std::uint32_t>(count);
    for (const auto& group : groups) blocks.back().reach += group.reach;
}

} // namespace

std::size_t groups_before_reach(Groups groups, double reach) {
    std::size_t count = groups.size();
    for (; count > 0 && groups[count - 1].reach <= reach; --count) reach -= groups[count - 1].reach;
    return count;
}

ChainPlan::ChainPlan(const TermSurvey& survey, std::size_t count, double scale, bool culling, const BandLayout* bands) {
    constexpr std::size_t size = TermSurvey::group_size;
    for (std::uint32_t index = 0; index < survey.curves().size(); ++index) {
        const TermSurvey::Curve& curve = survey.curves()[index];
        const std::size_t turning = std::min(curve.turning, count - 1);
        Groups groups = Groups(curve.groups).first((turning + size - 1) / size);
        if (culling) groups = groups.first(groups_before_reach(groups, dropped_reach / scale));
        const std::size_t precise = precise_groups(groups, scale);
        if (precise > 0) precise_end = curve.first_term + precise * size;
        std::size_t run = bands != nullptr ? bands->first_run[index] : 0;
        const std::size_t runs_end = bands != nullptr ? bands->first_run[index + 1] : 0;

        blocks.push_back(
            {0, 0, index, static_cast<std::uint32_t>(blocks.size()), 0, static_cast<std::uint32_t>(curve.first_term),
             static_cast<std::uint32_t>(curve.first_term + turning), static_cast<std::uint32_t>(curve.first_term)});
        for (std::size_t at = 0; at < groups.size();) {
            const std::size_t banded =
                run < runs_end && bands->runs[run].first_group == at ? bands->runs[run].groups : 0;
            if (banded > 0 && at + banded <= groups.size() &&
                std::min(curve.turning, (at + banded) * size) <= turning) {
                append(blocks, run++, 1, shader::block_is_bands, groups.subspan(at, banded),
                       curve.first_term + at * size);
                ++bands_used;
                bands_end = run;
                at += banded;
                continue;
            }
            const std::size_t terms = std::min(size, turning - at * size);
            append(blocks, curve.first_term + at * size, terms, at < precise ? shader::block_is_precise : 0,
                   groups.subspan(at, 1), curve.first_term + at * size);
            evaluated += terms;
            terms_end = curve.first_term + at * size + terms;
            const double largest = groups[at].largest * scale;
            if (!culling || largest >= shader::smallest_circle)
                blocks.back().count_and_flags |= shader::block_has_circles;
            if (largest >= shader::merged_reach && largest <= largest_splat) small_terms += terms;
            ++at;
        }
        blocks.back().count_and_flags |= shader::block_ends_curve;
    }
    blocks.push_back({});
}

} // namespace epi
