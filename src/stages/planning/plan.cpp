// A curve is planned from its survey, one group of eight terms at a time. Each group is treated in one of four ways.
//
// - The first groups are precise, as far as is needed to keep the rounding errors of the others invisible.
// - A run of groups that the layout has made into a band becomes one element.
// - The last groups are dropped, if all of them together could not move the tip visibly.
// - All other groups are rotated in floats.
//
// Consecutive elements of one kind are packed into the same block, until it is full.
#include "stages/planning/plan.hpp"

#include <algorithm>

namespace epi {
namespace {

using Groups = std::span<const TermSurvey::Group>;

/// The kinds of block are shader::block_is_bands, shader::block_is_precise and this one.
constexpr std::uint32_t block_is_ordinary = 0;
constexpr std::uint32_t block_kind_mask = shader::block_is_bands | shader::block_is_precise;

/// Returns how many of the first groups must be precise, so that floats are good enough for the rest.
std::size_t precise_group_count(Groups groups, double scale) {
    double sum_of_squares = 0;
    for (std::size_t count = groups.size(); count > 0; --count) {
        const double pixels = groups[count - 1].root_sum_of_squares * scale;
        sum_of_squares += pixels * pixels;
        if (sum_of_squares > double{shader::max_float_magnitude} * shader::max_float_magnitude) return count;
    }
    return 0;
}

/// Consecutive terms, or one band, to be put into a block.
struct BlockElements {
    std::uint32_t kind;
    std::size_t first; ///< The index of the first term in the device's buffers, or of the band in the layout.
    std::size_t count;
    std::size_t first_term; ///< The index of the first term in the device's buffers, for a band too.
    Groups groups;          ///< The groups that the elements stand for.
};

/// Adds the elements to the last block, which belongs to their curve, or to a new block if they cannot continue it.
void append_elements(std::vector<shader::Block>& blocks, const BlockElements& elements) {
    const shader::Block& last = blocks.back();
    const std::uint32_t last_count = count_of(last);
    const bool continues_last = last_count > 0 && (last.count_and_flags & block_kind_mask) == elements.kind &&
                                last.first + last_count == elements.first &&
                                last_count + elements.count <= shader::block_size;
    if (!continues_last) {
        shader::Block next = last;
        next.first = static_cast<std::uint32_t>(elements.first);
        next.count_and_flags = elements.kind;
        next.reach = 0;
        next.first_term = static_cast<std::uint32_t>(elements.first_term);
        // A curve starts with an empty block, which its first real block replaces.
        if (last_count == 0) blocks.pop_back();
        blocks.push_back(next);
    }
    blocks.back().count_and_flags += static_cast<std::uint32_t>(elements.count);
    for (const TermSurvey::Group& group : elements.groups) blocks.back().reach += group.radius_sum;
}

/// Adds the blocks of one curve after another to a plan. The fields are the arguments of ChainPlan's constructor.
struct CurvePlanner {
    static constexpr std::size_t group_size = TermSurvey::group_size;

    ChainPlan& plan;
    const TermSurvey& survey;
    std::size_t count;
    double scale;
    bool culling;
    const BandLayout* layout;

    void add_curve(std::uint32_t index) const {
        const TermSurvey::Curve& curve = survey.curves()[index];
        const std::size_t wanted_terms = std::min(curve.rotating_terms, count - 1);
        Groups groups = Groups(curve.groups).first((wanted_terms + group_size - 1) / group_size);
        if (culling) groups = groups.first(groups_before_tail(groups, max_dropped_radius_sum / scale));
        const std::size_t precise_groups = precise_group_count(groups, scale);

        // A band's table holds all of its terms, so the band can be used only if all of them are wanted.
        const auto is_wanted = [&](const BandLayout::Band& band) {
            const std::size_t end_group = band.first_group + band.group_count;
            return end_group <= groups.size() && std::min(curve.rotating_terms, end_group * group_size) <= wanted_terms;
        };
        std::size_t next_band = layout != nullptr ? layout->first_band[index] : 0;
        const std::size_t end_band = layout != nullptr ? layout->first_band[index + 1] : 0;

        plan.blocks.push_back({.curve = index,
                               .curve_first_block = static_cast<std::uint32_t>(plan.blocks.size()),
                               .curve_first_term = static_cast<std::uint32_t>(curve.first_term),
                               .curve_end_term = static_cast<std::uint32_t>(curve.first_term + wanted_terms),
                               .first_term = static_cast<std::uint32_t>(curve.first_term)});
        std::size_t group = 0;
        while (group < groups.size()) {
            const std::size_t first_term = curve.first_term + group * group_size;
            const BandLayout::Band* band = next_band < end_band ? &layout->bands[next_band] : nullptr;
            if (band != nullptr && band->first_group == group && is_wanted(*band)) {
                add_band(next_band, first_term, groups.subspan(group, band->group_count));
                ++next_band;
                group += band->group_count;
            } else {
                add_terms({.kind = group < precise_groups ? shader::block_is_precise : block_is_ordinary,
                           .first = first_term,
                           .count = std::min(group_size, wanted_terms - group * group_size),
                           .first_term = first_term,
                           .groups = groups.subspan(group, 1)});
                ++group;
            }
        }
        plan.blocks.back().count_and_flags |= shader::block_ends_curve;
    }

    void add_band(std::size_t band, std::size_t first_term, Groups groups) const {
        append_elements(
            plan.blocks,
            {.kind = shader::block_is_bands, .first = band, .count = 1, .first_term = first_term, .groups = groups});
        ++plan.bands_used;
        plan.bands_end = band + 1;
    }

    /// Adds the terms of one group.
    void add_terms(const BlockElements& terms) const {
        append_elements(plan.blocks, terms);
        plan.evaluated += terms.count;
        const double max_radius = terms.groups.front().max_radius * scale;
        if (!culling || max_radius >= shader::smallest_circle)
            plan.blocks.back().count_and_flags |= shader::block_has_circles;
        if (max_radius >= shader::link_merge_distance && max_radius <= largest_splat) plan.small_terms += terms.count;
    }
};

} // namespace

std::size_t groups_before_tail(Groups groups, double tail_radius_sum) {
    std::size_t count = groups.size();
    double allowance = tail_radius_sum;
    while (count > 0 && groups[count - 1].radius_sum <= allowance) {
        allowance -= groups[count - 1].radius_sum;
        --count;
    }
    return count;
}

ChainPlan::ChainPlan(const TermSurvey& survey, std::size_t count, double scale, bool culling,
                     const BandLayout* layout) {
    const CurvePlanner planner{
        .plan = *this, .survey = survey, .count = count, .scale = scale, .culling = culling, .layout = layout};
    for (std::uint32_t curve = 0; curve < survey.curves().size(); ++curve) planner.add_curve(curve);
    // The scan gives the start of each block, so the start of this one is the end of the last real block.
    blocks.push_back({});
}

} // namespace epi
