// The host code of both levels of culling on the device. The twin of the second level is in cull.cpp.
//
// The host never learns which blocks are in view. It only bounds how many each bin can get, and cuts the bin into so
// many slices that each one fits in the lists even then. An empty slice costs only a few empty dispatches.

#include "stages/cull_blocks.hpp"

#include "draw/chain_colours.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

void set_camera(shader::ChainConstants& constants, const TermSurvey& survey, const ChainDraw& draw,
                const ViewTransform& view) {
    // The device holds the constant term as it was before any morph. A morph has only one curve, so moving the camera
    // the other way makes up for the change.
    const Point constant_change = constant_term_of(draw, 0) - draw.series->curves[0].terms[0].coefficient;
    const Point camera = view.centre - survey.origin() - constant_change;
    // Fixed point holds only a few extents. The rest of the camera's position is applied in pixels.
    const double range = 3 * survey.extent();
    const Point in_range(std::clamp(camera.real(), -range, range), std::clamp(camera.imag(), -range, range));
    constants.camera = survey.to_fixed(in_range);
    constants.remainder = to_limited_vec2((in_range - camera) * view.scale);
}

Bindings bindings_of(const CullingBuffers& buffers) {
    return {{shader::binding_discs, buffers.lists.discs},
            {shader::binding_rings, buffers.lists.rings},
            {shader::binding_links, buffers.lists.links},
            {shader::binding_heads, buffers.lists.heads},
            {shader::binding_draws, buffers.lists.draws},
            {shader::binding_tips, buffers.tips},
            {shader::binding_visible_blocks, buffers.visible_blocks},
            {shader::binding_bins, buffers.bins},
            {shader::binding_splat_dispatches, buffers.splat_dispatches}};
}

} // namespace

void CullingBuffers::reserve(Device& device, const ResidentChain& chain, const ChainStyle& style) {
    const std::size_t blocks = chain.blocks.summaries().size();
    const std::size_t slice_terms = std::min(chain.blocks.terms(), max_blocks_in_slice * shader::block_size);
    // The first slice also gets a link from each tiny block.
    const std::size_t slice_links = std::min(chain.blocks.terms(), slice_terms + blocks);
    const std::size_t circles = style.circles.colour.visible() ? slice_terms : 0;
    const std::size_t links = style.links.colour.visible() ? slice_links : 0;
    const std::size_t heads = style.heads.colour.visible() ? std::min(slice_terms, chain.blocks.most_heads()) : 0;

    Allocator& memory = device.memory();
    memory.reserve(lists.discs, circles * sizeof(shader::Disc), "discs");
    memory.reserve(lists.rings, circles * sizeof(shader::Ring), "rings");
    memory.reserve(lists.links, links * sizeof(shader::Link), "links");
    memory.reserve(lists.heads, heads * sizeof(shader::Link), "heads");
    memory.reserve(lists.draws, shader::draw_count * sizeof(shader::Draw), "draws");
    memory.reserve(tips, chain.terms->series->curves.size() * sizeof(glm::vec2), "tips");
    memory.reserve(visible_blocks, (blocks + 1) * sizeof(std::uint32_t), "visible blocks");
    memory.reserve(bins, shader::bin_count * sizeof(shader::Bin), "bins");
    memory.reserve(splat_dispatches, shader::draw_count * sizeof(shader::Dispatch), "splat dispatches");
}

VisibleBlocks cpu::cull_blocks(const Chain& chain, const FixedBlocks& blocks, const shader::ChainConstants& frame,
                               const Culling& culling) {
    VisibleBlocks bins;
    const std::vector<shader::Block>& planned = chain.prepared.plan->blocks;
    for (std::uint32_t index = 0; index < planned.size(); ++index) {
        const shader::Block& block = planned[index];
        if (!needs_walking(block, frame)) continue;
        const Point start = culling.view.to_pixels(constant_term_of(chain.draw, block.curve) + chain.starts[index]);
        const double margin = block.reach * frame.scale * shader::radius_margin;
        const bool in_view = std::abs(start.real()) <= culling.half_view.real() + margin &&
                             std::abs(start.imag()) <= culling.half_view.imag() + margin;
        if (!in_view && (frame.flags & shader::chain_culls) != 0) continue;
        const bool is_large = blocks.summaries()[index].largest_radius >= frame.large_radius;
        bins.at(is_large ? shader::bin_large : shader::bin_small).push_back(index);
    }
    return bins;
}

void gpu::set_culling(Chain& chain, const ChainDraw& draw, const Culling& culling, bool splats) {
    const TermSurvey& survey = *chain.resident->terms->survey;
    const ChainStyle& style = draw.style;
    shader::ChainConstants& constants = chain.constants;
    set_camera(constants, survey, draw, culling.view);
    constants.half_view = to_vec2(culling.half_view);
    constants.flags = culling.flags | (survey.coloured() ? shader::chain_has_colours : 0);
    constants.highlight_colour = style.highlight.value_or(Highlight{}).colour.packed();
    constants.link_ink = chain_palette(style).link_ink;
    constants.largest_head = static_cast<float>(style.largest_head);
    constants.largest_disc = culling.largest_disc;
    constants.longest_dash = culling.longest_dash;
    constants.line_width = static_cast<float>(std::max(style.circles.width, style.links.width));
    // A merged link is longer than its last term by up to link_merge_distance. The rest allows for rounding.
    const float largest_small_radius = shader::largest_splat - 2 * shader::link_merge_distance;
    constants.large_radius = splats ? largest_small_radius / constants.scale : 0;
}

glm::uvec2 gpu::least_slice_counts(const Chain& chain) {
    const auto slices_for = [](std::size_t blocks) {
        return static_cast<std::uint32_t>(
            std::max<std::size_t>(1, (blocks + max_blocks_in_slice - 1) / max_blocks_in_slice));
    };
    const std::size_t blocks = chain.constants.block_count - 1;
    const float large_radius = chain.constants.large_radius;
    glm::uvec2 counts(0);
    if (large_radius > 0) counts[shader::bin_small] = slices_for(blocks);
    counts[shader::bin_large] = slices_for(std::min(blocks, chain.resident->blocks.blocks_reaching(large_radius)));
    return counts;
}

void gpu::cull_blocks(Commands& commands, Chain& chain, glm::uvec2 slice_counts, const CullingBuffers& buffers) {
    commands.mark("cull");
    commands.clear(buffers.lists.draws);
    commands.clear(buffers.bins);
    commands.barrier();
    chain.constants.slice_counts = slice_counts;
    chain.constants.link_capacity = static_cast<std::uint32_t>(buffers.lists.links->size / sizeof(shader::Link));
    // The cost includes that of drawing a link for each block, which the bins' costs leave out.
    const std::uint32_t blocks = chain.constants.block_count;
    const double seconds_each = cost::block + cost::of_line(0, chain.constants.line_width);
    chain.run(commands, "cull_blocks", bindings_of(buffers), blocks, blocks * seconds_each);
}

void gpu::cull(Commands& commands, Chain& chain, std::uint32_t bin, std::uint32_t slice, const CullingBuffers& buffers,
               double seconds) {
    commands.mark("cull");
    chain.constants.bin = bin;
    chain.constants.slice = slice;
    const Bindings bindings = chain.with_shared_buffers(bindings_of(buffers));
    chain.kernels.run_indirect(commands, chain.term_kernel("cull"), bindings, chain.constants, buffers.bins,
                               bin * sizeof(shader::Bin), seconds);
    chain.kernels.run(commands, {.shader = "cull_draws"}, bindings, chain.constants, 1, 0);
}

} // namespace epi
