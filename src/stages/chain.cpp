#include "stages/chain.hpp"

#include <bit>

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

void gpu::Chain::begin(Commands& commands, const std::shared_ptr<const PreparedChain>& chain, const ChainDraw& draw) {
    if (!unit_circle_) unit_circle_ = upload_unit_circle(commands);
    const auto blocks = static_cast<std::uint32_t>(chain->plan->blocks.size());
    if (prepared != chain) {
        // If an allocation below fails, the buffers no longer match the old plan, and the next frame must start again.
        prepared.reset();
        blocks_ = commands.upload(chain->plan->blocks);
        Allocator& memory = commands.device().memory();
        memory.reserve(band_sums, std::bit_ceil(chain->plan->bands_end) * sizeof(glm::vec2));
        // The scan needs an entry for each block, one for each whole or partial tile, and one for the total.
        const std::uint32_t scan_entries = blocks + blocks / shader::scan_tile + 2;
        memory.reserve(scans, std::bit_ceil(scan_entries) * sizeof(glm::uvec4));
        prepared = chain;
    }
    constants = {};
    constants.time = to_words(to_turn(draw.time));
    constants.blend = static_cast<float>(draw.blend);
    constants.exact_blend = to_unit_fixed(draw.blend);
    constants.block_count = blocks;
    constants.band_count = static_cast<std::uint32_t>(chain->plan->bands_end);
    commands.barrier();
    commands.mark("upload");
}

void gpu::Chain::run(Commands& commands, const Kernel& kernel, Bindings bindings, std::size_t invocations,
                     double seconds) {
    const TermBuffers& terms = *prepared->terms;
    bindings.insert(bindings.end(), {{shader::binding_scans, scans},
                                     {shader::binding_blocks, blocks_},
                                     {shader::binding_frequencies, terms.frequencies},
                                     {shader::binding_coarse, terms.coarse},
                                     {shader::binding_fine, terms.fine},
                                     {shader::binding_target_coarse, terms.target_coarse},
                                     {shader::binding_target_fine, terms.target_fine},
                                     {shader::binding_colours, terms.colours},
                                     {shader::binding_origins, terms.origins},
                                     {shader::binding_unit_circle, unit_circle_},
                                     {shader::binding_band_sums, band_sums}});
    kernels.run(commands, kernel, bindings, constants, kernels.groups_for(invocations), seconds);
}

void gpu::Chain::run_blocks(Commands& commands, const char* shader, const Bindings& bindings, const Slice& blocks,
                            double seconds) {
    constants.first_block = blocks.first_block;
    constants.end_block = blocks.end_block;
    const Kernel kernel{
        .shader = shader, .precise = prepared->plan->precise_end > 0, .morphs = prepared->target != nullptr};
    run(commands, kernel, bindings, blocks.end_block - blocks.first_block, seconds);
}

} // namespace epi
