// One invocation draws one shape, with an atomic maximum and an atomic sum on each cell. The first invocation to touch
// a tile appends it to a list. That list drives both the draw that shades the cells and the next frame's clearing.

#include "stages/device_splat.hpp"

#include <cstddef>

namespace epi {

void gpu::Splatter::reserve(Device& device, const CellGrid& grid) {
    grid_ = grid;
    cells_.count = static_cast<std::uint32_t>(grid.tile_count());
    const auto reserve_one = [&](BufferPtr& buffer, std::size_t bytes, const char* name) {
        const BufferPtr before = buffer;
        device.memory().reserve(buffer, bytes, name);
        if (buffer != before) is_new_ = true;
    };
    reserve_one(cells_.cells, grid.bytes(), "cells");
    reserve_one(cells_.tiles, cells_.count * sizeof(std::uint32_t), "tiles");
    reserve_one(cells_.touched, sizeof(shader::TouchedTiles), "touched tiles");
    reserve_one(tile_marks_, cells_.count * sizeof(std::uint32_t), "tile marks");
}

Bindings gpu::Splatter::bindings() const {
    return {{shader::binding_cells, cells_.cells},
            {shader::binding_tiles, cells_.tiles},
            {shader::binding_tile_marks, tile_marks_},
            {shader::binding_touched_tiles, cells_.touched}};
}

void gpu::Splatter::begin(Commands& commands, Kernels& kernels) {
    commands.mark("splat");
    if (is_new_) {
        commands.clear(cells_.cells);
    } else {
        constexpr std::uint32_t unused_constant = 0;
        kernels.run_indirect(commands, {.shader = "splat_clear"}, bindings(), unused_constant, cells_.touched,
                             offsetof(shader::TouchedTiles, clearing), 0);
    }
    is_new_ = false;
    commands.clear(cells_.tiles);
    commands.clear(cells_.touched);
    commands.clear(tile_marks_);
    commands.barrier();
}

void gpu::Splatter::splat(Commands& commands, Kernels& kernels, const ChainStyle& style,
                          const CullingBuffers& culled) const {
    commands.mark("splat");
    Bindings all = bindings();
    all.insert(all.end(), {{shader::binding_discs, culled.lists.discs},
                           {shader::binding_links, culled.lists.links},
                           {shader::binding_draws, culled.lists.draws}});
    const auto splat_list = [&](std::uint32_t list, const Ink& ink, bool by_density) {
        if (!ink.colour.visible()) return;
        kernels.run_indirect(commands, {.shader = "splat"}, all, splat_constants(ink, grid_, by_density, list),
                             culled.splat_dispatches, list * sizeof(shader::Dispatch), 0);
    };
    splat_list(shader::draw_discs, style.circles, style.tinting.circles);
    splat_list(shader::draw_dashes, style.links, style.tinting.links);
}

} // namespace epi
