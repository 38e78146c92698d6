#include "stages/chain.hpp"

#include <algorithm>

namespace epi {

static_assert(TermVectors::most == shader::block_size);

Point constant_term_of(const ChainDraw& draw, std::size_t curve) {
    const Point constant = draw.series->curves[curve].terms.front().coefficient;
    if (!draw.target) return constant;
    return mix(constant, draw.target->curves[curve].terms.front().coefficient, draw.blend);
}

Point cpu::Chain::vectors_of(const shader::Block& block, TermVectors& vectors) const {
    if (count_of(block) == 0) return {};
    if (!has_flag(block, shader::block_is_bands)) {
        const BlendedTerms terms = draw.terms_of(block.curve).part(place_of(block), count_of(block));
        return rotate_terms(terms, to_turn(draw.time), vectors);
    }
    Point total;
    for (std::size_t i = 0; i < count_of(block); ++i) {
        const Point band = band_sums[block.first + i];
        vectors.x.at(i) = band.real();
        vectors.y.at(i) = band.imag();
        total += band;
    }
    return total;
}

void gpu::Chain::set_frame(Device& device, const std::shared_ptr<const ResidentChain>& chain, const ChainDraw& draw,
                           double scale, bool culling) {
    if (resident != chain) summaries_ = nullptr;
    resident = chain;
    // One empty block ends the plan. The scan needs an entry for each block, each whole or partial tile, and the total.
    const std::size_t most_blocks = chain->blocks.summaries().size() + 1;
    device.memory().reserve(blocks, most_blocks * sizeof(shader::Block), "blocks");
    device.memory().reserve(scans, (most_blocks + most_blocks / shader::scan_tile + 2) * sizeof(glm::uvec4), "scans");

    // The planners divide by the scale.
    constexpr double min_scale = 1e-30;
    const double pixels_per_extent = scale * chain->terms->survey->extent();
    constants = {};
    constants.time = to_words(to_turn(draw.time));
    constants.blend = static_cast<float>(draw.blend);
    constants.exact_blend = to_unit_fixed(draw.blend);
    constants.scale = static_cast<float>(std::clamp<double>(pixels_per_extent, min_scale, furthest_pixels));
    constants.flags = culling ? shader::chain_culls : 0;
    constants.wanted_terms = static_cast<std::uint32_t>(std::min<std::size_t>(draw.count - 1, UINT32_MAX));
    // Blocks do not count the constant term. Without a highlight this wraps round to an index that no term has.
    constants.highlighted = static_cast<std::uint32_t>(draw.style.highlight.value_or(Highlight{}).term) - 1;
    constants.block_count = static_cast<std::uint32_t>(chain->blocks.blocks_in_use(constants) + 1);
    work = chain->blocks.work_in(constants, draw.series->total_terms(draw.count) - draw.series->curves.size());
}

void gpu::Chain::upload(Commands& commands) {
    commands.mark("upload");
    if (!unit_circle_) unit_circle_ = upload_unit_circle(commands);
    if (!summaries_) summaries_ = commands.upload(resident->blocks.summaries(), "block summaries");
    commands.barrier();
}

void gpu::Chain::reset() {
    resident = nullptr;
    blocks = nullptr;
    scans = nullptr;
    unit_circle_ = nullptr;
    summaries_ = nullptr;
}

Bindings gpu::Chain::with_shared_buffers(Bindings bindings) const {
    const TermBuffers& terms = resident->terms->buffers;
    bindings.insert(bindings.end(), {{shader::binding_scans, scans},
                                     {shader::binding_blocks, blocks},
                                     {shader::binding_frequencies, terms.frequencies},
                                     {shader::binding_coarse, terms.coarse},
                                     {shader::binding_fine, terms.fine},
                                     {shader::binding_target_coarse, terms.target_coarse},
                                     {shader::binding_target_fine, terms.target_fine},
                                     {shader::binding_colours, terms.colours},
                                     {shader::binding_origins, terms.origins},
                                     {shader::binding_unit_circle, unit_circle_},
                                     {shader::binding_summaries, summaries_}});
    return bindings;
}

Kernel gpu::Chain::term_kernel(const char* shader) const {
    return {.shader = shader, .morphs = resident->terms->target != nullptr};
}

void gpu::Chain::run(Commands& commands, const char* shader, Bindings bindings, std::size_t invocations,
                     double seconds) {
    kernels.run(commands, {.shader = shader}, with_shared_buffers(std::move(bindings)), constants,
                kernels.groups_for(invocations), seconds);
}

void gpu::Chain::run_blocks(Commands& commands, const Kernel& kernel, Bindings bindings, BlockRange range,
                            std::uint32_t lanes, double seconds) {
    constants.first_block = range.first;
    constants.end_block = range.end;
    kernels.run(commands, kernel, with_shared_buffers(std::move(bindings)), constants,
                kernels.groups_for(std::size_t{range.end - range.first} * lanes), seconds);
}

} // namespace epi
