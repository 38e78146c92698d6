#include "diagnosis/stage_rig.hpp"
#include "diagnosis/culled_difference.hpp"
#include "diagnosis/read_values.hpp"
#include "diagnosis/worse.hpp"
#include "stages/band_tables.hpp"
#include "stages/bands.hpp"
#include "stages/device_splat.hpp"
#include "stages/plan.hpp"
#include "stages/scan.hpp"
#include "stages/sum.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <iterator>
#include <vector>

namespace epi {
namespace {

/// Returns a chain on the device, for which the frame has been set.
gpu::Chain chain_on_device(Device& device, Kernels& kernels, RenderOptions options, const ChainDraw& draw,
                           double scale) {
    options.fft = Placement::device;
    const auto terms = std::make_shared<const ResidentTerms>(device, draw.series, draw.target, Cancellation());
    const auto resident =
        std::make_shared<const ResidentChain>(device, options, terms, /*may_band=*/true, Cancellation());
    gpu::Chain chain(kernels);
    chain.set_frame(device, resident, draw, scale, options.culling);
    return chain;
}

std::shared_ptr<const PreparedChain> prepare_twin(const gpu::Chain& chain, const ChainDraw& draw,
                                                  const ViewTransform& view) {
    const ResidentChain& resident = *chain.resident;
    return std::make_shared<const PreparedChain>(draw, PreparedChain::Needs(draw, view), resident.terms->survey,
                                                 resident.band_layout, cpu::plan(resident.blocks, chain.constants));
}

/// Returns the largest difference in brightness, or the largest relative difference in density, in the viewport. Both
/// lists hold every tile of the grid.
double cells_difference(const CellGrid& grid, std::span<const std::uint32_t> found,
                        std::span<const std::uint32_t> expected) {
    constexpr std::uint32_t side = shader::tile_side;
    const auto brightness = [](std::uint32_t cell) {
        return static_cast<double>(cell >> shader::cell_colour_bits) / shader::full_cell;
    };
    double error = 0;
    for (std::uint32_t y = 0; std::cmp_less(y, grid.size.height); ++y) {
        for (std::uint32_t x = 0; std::cmp_less(x, grid.size.width); ++x) {
            const std::size_t tile = y / side * grid.tile_columns() + x / side;
            const std::size_t cell = tile * shader::tile_words + shader::cell_in_tile(x % side, y % side);
            error = worse(error, std::abs(brightness(found[cell]) - brightness(expected[cell])));
            const double found_density = found[cell + shader::tile_cells];
            const double density = expected[cell + shader::tile_cells];
            error = worse(error, std::abs(found_density - density) / (density + shader::unit_density));
        }
    }
    return error;
}

} // namespace

struct StageRig::State {
    /// Runs the stages up to `sum` on both sides, and records the device's scan.
    State(const Engine& engine, RenderOptions asked, const ChainDraw& chain, const ViewTransform& chain_view)
        : device(engine.device()), options(resolved(std::move(asked), *device)), draw(chain), view(chain_view),
          kernels(kernels_for(*device, options)),
          device_chain(chain_on_device(*device, kernels, options, chain, view.scale)), commands(*device),
          cpu_prepared(prepare_twin(device_chain, chain, view)), cpu_chain{.prepared = *cpu_prepared, .draw = chain},
          culling(chain, view, options.culling) {
        culling.largest_disc = largest_splat;
        culling.longest_dash = largest_splat;
        cpu::bands(cpu_chain);
        cpu::sum(cpu_chain);

        commands.begin();
        gpu::plan(commands, device_chain);
        gpu::bands(commands, device_chain);
        gpu::sum(commands, device_chain);
        // The scan overwrites the sums, so they are read first.
        for (const glm::uvec4& words :
             read_values<glm::uvec4>(commands, device_chain.scans, cpu_chain.block_sums.size()))
            device_sums.push_back(cpu_prepared->survey->from_fixed(words));
        gpu::scan(commands, device_chain);
    }

    /// Sorts the blocks into both bins. Each bin gets more slices than it needs, so that slicing is tested too.
    void cull_blocks_on_device() {
        constexpr std::uint32_t extra_slices = 2;
        culled.reserve(*device, *device_chain.resident, draw.style);
        gpu::set_culling(device_chain, draw, culling, /*splats=*/true);
        gpu::cull_blocks(commands, device_chain, gpu::least_slice_counts(device_chain) + extra_slices, culled);
    }

    /// Returns the lists of the slice that was culled last.
    cpu::Culled read_lists() {
        const CulledBuffers& lists = culled.lists;
        const auto draws = read_values<shader::Draw>(commands, lists.draws, shader::draw_count);
        // One buffer has the links at its start, and the dashes at its end.
        const auto links = read_values<shader::Link>(commands, lists.links, device_chain.constants.link_capacity);
        return {.discs = read_values<shader::Disc>(commands, lists.discs, draws[shader::draw_discs].items),
                .rings = read_values<shader::Ring>(commands, lists.rings, draws[shader::draw_rings].items),
                .links = {links.begin(), links.begin() + draws[shader::draw_links].items},
                .dashes = {links.end() - draws[shader::draw_dashes].items, links.end()},
                .heads = read_values<shader::Link>(commands, lists.heads, draws[shader::draw_heads].items)};
    }

    /// Culls every slice on the device, and returns all their lists together. It calls `after_slice()` while each
    /// slice's lists are still on the device. As in a frame, bin_small gives only discs and dashes.
    template <class AfterSlice>
    cpu::Culled cull_on_device(const AfterSlice& after_slice) {
        cull_blocks_on_device();
        cpu::Culled all;
        for (const int bin : std::array<int, 2>{shader::bin_small, shader::bin_large}) {
            for (std::uint32_t slice = 0; slice < device_chain.constants.slice_counts[bin]; ++slice) {
                gpu::cull(commands, device_chain, bin, slice, culled, 0);
                after_slice();
                const cpu::Culled lists = read_lists();
                all.append(bin == shader::bin_large ? lists
                                                    : cpu::Culled{.discs = lists.discs, .dashes = lists.dashes});
            }
        }
        return all;
    }

    /// Returns the words of every tile of the grid, as splat.vert would find them. A tile with no slot is all zeros.
    std::vector<std::uint32_t> read_cells(const CellBuffers& cells, const CellGrid& grid) {
        const auto words = read_values<std::uint32_t>(commands, cells.cells, cells.count * shader::tile_words);
        const auto slots = read_values<std::uint32_t>(commands, cells.tiles, cells.count);
        std::vector<std::uint32_t> all(grid.tile_count() * shader::tile_words);
        for (std::size_t slot = 0; slot < slots.size(); ++slot) {
            // A faulty shader may have written any number here.
            if (slots[slot] == 0 || slots[slot] > grid.tile_count()) continue;
            const std::size_t tile = slots[slot] - 1;
            const std::size_t place = cells.touched ? tile : slot;
            std::copy_n(&words[place * shader::tile_words], shader::tile_words, &all[tile * shader::tile_words]);
        }
        return all;
    }

    void require_bands() const {
        if (cpu_chain.band_sums.empty()) throw Error("the chain has no bands");
    }

    std::shared_ptr<Device> device;
    RenderOptions options;
    ChainDraw draw;
    ViewTransform view;
    Kernels kernels;
    gpu::Chain device_chain;
    CullingBuffers culled;
    Commands commands;
    std::shared_ptr<const PreparedChain> cpu_prepared;
    cpu::Chain cpu_chain;
    Culling culling;
    std::vector<Point> device_sums; ///< The blocks' sums from the shader, in the series' units.
};

StageRig::StageRig(const Engine& engine, RenderOptions options, const ChainDraw& chain, const ViewTransform& view)
    : state_(std::make_unique<State>(engine, std::move(options), chain, view)) {}

StageRig::~StageRig() = default;

std::size_t StageRig::plan_differences() {
    State& rig = *state_;
    const std::vector<shader::Block>& expected = rig.cpu_prepared->plan->blocks;
    const auto found = read_values<shader::Block>(rig.commands, rig.device_chain.blocks, expected.size());
    using Words = std::array<std::uint32_t, sizeof(shader::Block) / sizeof(std::uint32_t)>;
    std::size_t differences = 0;
    for (std::size_t index = 0; index < expected.size(); ++index)
        if (std::bit_cast<Words>(found[index]) != std::bit_cast<Words>(expected[index])) ++differences;
    return differences;
}

double StageRig::band_tables_error() {
    State& rig = *state_;
    rig.require_bands();
    const std::vector<std::uint32_t>& expected = *rig.cpu_prepared->cpu_tables;
    const auto found = read_values<std::uint32_t>(rig.commands, rig.device_chain.resident->tables, expected.size());
    double steps = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const Point difference = unpack_table_entry(found[i]) - unpack_table_entry(expected[i]);
        steps = std::max({steps, std::abs(difference.real()), std::abs(difference.imag())});
    }
    // This is the largest amplitude, in pixels, at which any frame uses a band.
    const double amplitude = band_gain(max_table_frequency) * shader::max_band_radius_sum;
    return steps / table_entry_scale * amplitude;
}

double StageRig::bands_error() {
    State& rig = *state_;
    rig.require_bands();
    const std::vector<shader::Block>& blocks = rig.cpu_prepared->plan->blocks;
    double error = 0;
    for (std::size_t index = 0; index < blocks.size(); ++index)
        if (has_flag(blocks[index], shader::block_is_bands))
            error = worse(error, length(rig.device_sums[index] - rig.cpu_chain.band_sums[blocks[index].first]));
    return error * rig.view.scale;
}

double StageRig::sum_error() {
    const State& rig = *state_;
    double error = 0;
    for (std::size_t block = 0; block < rig.device_sums.size(); ++block)
        error = worse(error, length(rig.device_sums[block] - rig.cpu_chain.block_sums[block]));
    return error * rig.view.scale;
}

double StageRig::scan_error() {
    State& rig = *state_;
    cpu::Chain twin{.prepared = *rig.cpu_prepared, .draw = rig.draw, .block_sums = rig.device_sums};
    cpu::scan(twin);

    const std::size_t count = rig.device_sums.size();
    const auto scans =
        read_values<glm::uvec4>(rig.commands, rig.device_chain.scans, count + count / shader::scan_tile + 1);
    // This is `scanned` of shaders/chain.glsl, for x if `axis` is 0 and for y if it is 1.
    const auto scanned = [&](std::size_t block, int axis) {
        const auto entry = [&](std::size_t i) { return from_words(scans[i][2 * axis], scans[i][2 * axis + 1]); };
        return entry(block) + entry(count + block / shader::scan_tile);
    };
    double error = 0;
    // The last block belongs to no curve.
    for (std::size_t block = 0; block + 1 < count; ++block) {
        // The sum over many curves may wrap around, so the integers are subtracted before they become doubles.
        const std::size_t first = rig.cpu_prepared->plan->blocks[block].curve_first_block;
        const glm::uvec2 x = to_words(scanned(block, 0) - scanned(first, 0));
        const glm::uvec2 y = to_words(scanned(block, 1) - scanned(first, 1));
        error = worse(error, length(rig.cpu_prepared->survey->from_fixed({x, y}) - twin.starts[block]));
    }
    return error * rig.view.scale;
}

std::size_t StageRig::cull_blocks_differences() {
    State& rig = *state_;
    rig.cull_blocks_on_device();
    const shader::ChainConstants& frame = rig.device_chain.constants;
    const auto bins = read_values<shader::Bin>(rig.commands, rig.culled.bins, shader::bin_count);
    const auto visible = read_values<std::uint32_t>(rig.commands, rig.culled.visible_blocks, frame.block_count);
    cpu::scan(rig.cpu_chain);
    const VisibleBlocks expected =
        cpu::cull_blocks(rig.cpu_chain, rig.device_chain.resident->blocks, frame, rig.culling);
    if (expected[shader::bin_small].empty() && expected[shader::bin_large].empty()) throw Error("nothing is in view");

    std::vector<std::uint32_t> differences;
    for (std::uint32_t bin = 0; bin < shader::bin_count; ++bin) {
        std::vector<std::uint32_t> found(std::min(bins[bin].walk.items, frame.block_count));
        for (std::uint32_t n = 0; n < found.size(); ++n)
            found[n] = visible[shader::bin_address(bin, n, frame.block_count)];
        std::ranges::sort(found);
        std::ranges::set_symmetric_difference(found, expected.at(bin), std::back_inserter(differences));
    }
    return differences.size();
}

double StageRig::cull_error() {
    State& rig = *state_;
    const cpu::Culled found = rig.cull_on_device([] {});
    std::vector<glm::vec2> expected_tips(rig.draw.series->curves.size());
    cpu::scan(rig.cpu_chain);
    const cpu::Culled expected = cpu::cull(rig.cpu_chain, rig.culling, 0, rig.device_sums.size(), expected_tips);
    if (expected.empty()) throw Error("nothing is in view");

    double error = culled_difference(found, expected, rig.view);
    const auto found_tips = read_values<glm::vec2>(rig.commands, rig.culled.tips, expected_tips.size());
    for (std::size_t curve = 0; curve < expected_tips.size(); ++curve) {
        const Point tip = to_point(expected_tips[curve]);
        const bool near_view = length(tip) < length(rig.culling.half_view);
        if (near_view) error = worse(error, length(to_point(found_tips[curve]) - tip));
    }
    return error;
}

double StageRig::splat_error() {
    State& rig = *state_;
    const CellGrid grid{.size = rig.view.size, .background_luma = 0.05F};
    gpu::Splatter splatter;
    splatter.reserve(*rig.device, grid);
    const auto splat_frame = [&] {
        splatter.begin(rig.commands, rig.kernels);
        return rig.cull_on_device([&] { splatter.splat(rig.commands, rig.kernels, rig.draw.style, rig.culled); });
    };
    // The second frame is right only if the tiles of the first have been cleared.
    splat_frame();
    const cpu::Culled lists = splat_frame();
    const std::vector<std::uint32_t> found = rig.read_cells(splatter.cells(), grid);

    const ChainStyle& style = rig.draw.style;
    cpu::Splatter twin;
    twin.begin(grid);
    twin.splat(1, [&](std::size_t /*task*/, cpu::Marks& marks) {
        marks.add(lists.discs, style.circles, style.tinting.circles);
        marks.add(lists.dashes, style.links, style.tinting.links);
    });
    const CellBuffers cpu_cells = twin.upload(rig.commands);
    if (cpu_cells.count == 0) throw Error("nothing small is in view");
    return cells_difference(grid, found, rig.read_cells(cpu_cells, grid));
}

} // namespace epi
