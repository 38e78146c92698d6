#include "diagnosis/stage_rig.hpp"
#include "stages/bands.hpp"
#include "stages/scan.hpp"
#include "stages/splat.hpp"
#include "stages/sum.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

Point to_point(glm::vec2 v) {
    return {v.x, v.y};
}

/// The greatest gap between one of `these` and its nearest in `those`.
template <class Item, class Gap>
double worst_match(const std::vector<Item>& these, const std::vector<Item>& those, const Gap& gap) {
    double worst = 0;
    for (const Item& one : these) {
        double least = infinity;
        for (const Item& other : those) least = std::min(least, gap(one, other));
        worst = worse(worst, least);
    }
    return worst;
}

/// What is not surely in view may be missing from either list.
double lists_gap(const cpu::Culled& these, const cpu::Culled& those, const ViewTransform& view) {
    const double inside = std::min(view.size.width, view.size.height) / 2.0;
    // A depth on the edge between two shades may fall to either.
    const auto alike = [](std::uint32_t a, std::uint32_t b) {
        return std::ranges::all_of(std::array{0U, 8U, 16U, 24U}, [&](unsigned shift) {
            return std::abs(static_cast<int>(a >> shift & 255U) - static_cast<int>(b >> shift & 255U)) <=
                   (shift < 24 ? 6 : 1);
        });
    };
    const auto heads = [&](const shader::Link& a, const shader::Link& b) {
        if (length(to_point(a.to)) > inside || shader::alpha_of(a.colour) <= 1) return 0.0;
        return alike(a.colour, b.colour)
                   ? length(to_point(a.to - b.to)) + length(to_point(a.from - a.to - b.from + b.to))
                   : infinity;
    };
    const auto discs = [&](const shader::Disc& a, const shader::Disc& b) {
        if (length(to_point(a.centre)) > inside) return 0.0;
        if (!alike(a.colour, b.colour)) return infinity;
        return length(to_point(a.centre - b.centre)) + std::abs(a.radius - b.radius);
    };
    const auto rings = [&](const shader::Ring& a, const shader::Ring& b) {
        if (std::abs(a.gap) > inside) return 0.0;
        return std::abs(a.gap - b.gap) + length(to_point(a.outward - b.outward)) * std::min<double>(a.radius, inside) +
               std::abs(a.radius / b.radius - 1) * inside;
    };
    const auto links = [&](const shader::Link& a, const shader::Link& b) {
        const auto nearest = [](const shader::Link& link, Point to) {
            const Point step = to_point(link.to - link.from);
            return to_point(link.from) +
                   step * std::clamp(dot(to - to_point(link.from), step) / std::max(dot(step, step), 1e-18), 0.0, 1.0);
        };
        const Point own = nearest(a, {});
        return length(own) > inside ? 0 : length(own - nearest(b, own));
    };
    const auto all_links = [](const cpu::Culled& lists) {
        std::vector<shader::Link> all = lists.links;
        all.insert(all.end(), lists.dashes.begin(), lists.dashes.end());
        return all;
    };
    return worse(
        worse(worst_match(these.discs, those.discs, discs), worst_match(these.rings, those.rings, rings)),
        worse(worst_match(all_links(these), all_links(those), links), worst_match(these.heads, those.heads, heads)));
}

std::shared_ptr<const PreparedChain> prepare(Device& device, RenderOptions options, Placement placement,
                                             const ChainDraw& chain, const ViewTransform& view) {
    options.chain = options.fft = placement;
    return std::make_shared<const PreparedChain>(device, options, chain, PreparedChain::Needs(chain, view), nullptr,
                                                 Cancellation());
}

} // namespace

struct StageRig::State {
    State(const Engine& engine, RenderOptions asked, const ChainDraw& chain, const ViewTransform& seen)
        : device(engine.device()), options(resolved(std::move(asked), *device)), draw(chain), view(seen),
          kernels(kernels_for(*device, options)), shaders(kernels), commands(*device),
          for_twins(prepare(*device, options, Placement::cpu, chain, view)), twins{*for_twins, chain},
          culling(chain, view, options.culling) {
        culling.largest_disc = culling.longest_dash = largest_splat;
        cpu::bands(twins);
        cpu::sum(twins);
        commands.begin();
        shaders.begin(commands, prepare(*device, options, Placement::device, chain, view), chain);
        gpu::bands(commands, shaders);
        gpu::sum(commands, shaders);
        for (const glm::uvec4& words : read<glm::uvec4>(shaders.scans, twins.block_sums.size()))
            sums.push_back(for_twins->survey->from_fixed(words));
        gpu::scan(commands, shaders);
    }

    /// Runs what has been recorded, and begins again.
    template <class T>
    std::vector<T> read(const BufferPtr& buffer, std::size_t count) {
        const BufferPtr copy = commands.download(buffer, count * sizeof(T));
        commands.submit();
        commands.wait();
        commands.begin();
        const std::span<T> values = copy->view<T>(count);
        return {values.begin(), values.end()};
    }

    /// Calls `after(slice)` while each slice's lists are on the device.
    template <class After>
    cpu::Culled cull_on_device(const After& after) {
        gpu::begin_culling(commands, shaders, draw, culling, lists, tips);
        cpu::Culled all;
        for (const Slice& slice : shaders.prepared->slices) {
            gpu::cull(commands, shaders, slice, lists, tips);
            after(slice);
            const auto draws = read<shader::Draw>(lists.draws, shader::draw_count);
            auto links = read<shader::Link>(lists.links, shaders.constants.link_capacity);
            all.append({read<shader::Disc>(lists.discs, draws[shader::draw_discs].items),
                        read<shader::Ring>(lists.rings, draws[shader::draw_rings].items),
                        {links.begin(), links.begin() + draws[shader::draw_links].items},
                        {links.end() - draws[shader::draw_dashes].items, links.end()},
                        read<shader::Link>(lists.heads, draws[shader::draw_heads].items)});
        }
        return all;
    }

    void require_bands() const {
        if (twins.band_sums.empty()) throw Error("the chain has no bands");
    }
    [[nodiscard]] double pixels_in_extent() const { return for_twins->survey->extent() * view.scale; }

    std::shared_ptr<Device> device;
    RenderOptions options;
    ChainDraw draw;
    ViewTransform view;
    Kernels kernels;
    gpu::Chain shaders;
    CulledBuffers lists;
    BufferPtr tips;
    Commands commands;
    std::shared_ptr<const PreparedChain> for_twins;
    cpu::Chain twins;
    Culling culling;
    std::vector<Point> sums; ///< the shader's
};

StageRig::StageRig(const Engine& engine, RenderOptions options, const ChainDraw& chain, const ViewTransform& view)
    : state_(std::make_unique<State>(engine, std::move(options), chain, view)) {}
StageRig::~StageRig() = default;

double StageRig::band_tables_error() {
    State& rig = *state_;
    rig.require_bands();
    const std::vector<std::uint32_t>& exact = *rig.for_twins->cpu_tables;
    const auto found = rig.read<std::uint32_t>(rig.shaders.prepared->tables, exact.size());
    int steps = 0;
    for (std::size_t i = 0; i < exact.size(); ++i)
        for (const unsigned shift : {0U, 16U})
            steps = std::max(steps, std::abs(static_cast<std::int16_t>(found[i] >> shift) -
                                             static_cast<std::int16_t>(exact[i] >> shift)));
    return steps / 32767.0 * std::ranges::max(rig.for_twins->bands->sides, {}, &shader::Side::amplitude).amplitude *
           rig.pixels_in_extent();
}

double StageRig::bands_error() {
    State& rig = *state_;
    rig.require_bands();
    double error = 0;
    for (std::size_t band = 0;
         const glm::vec2 found : rig.read<glm::vec2>(rig.shaders.band_sums, rig.twins.band_sums.size()))
        error = worse(error,
                      length(to_point(found) * rig.pixels_in_extent() - rig.twins.band_sums[band++] * rig.view.scale));
    return error;
}

double StageRig::sum_error() {
    double error = 0;
    for (std::size_t block = 0; block < state_->sums.size(); ++block)
        error = worse(error, length(state_->sums[block] - state_->twins.block_sums[block]));
    return error * state_->view.scale;
}

double StageRig::scan_error() {
    State& rig = *state_;
    cpu::Chain twin{*rig.for_twins, rig.draw, {}, rig.sums};
    cpu::scan(twin);
    const std::size_t count = rig.sums.size();
    const auto scans = rig.read<glm::uvec4>(rig.shaders.scans, count + count / shader::scan_tile + 1);
    // The sums of many curves may wrap round, so the words are subtracted before they become doubles.
    const auto since = [&](std::size_t block, std::size_t first, int word) {
        const auto at = [&](std::size_t index) { return from_words(scans[index][word], scans[index][word + 1]); };
        return to_words(at(block) + at(count + block / shader::scan_tile) - at(first) -
                        at(count + first / shader::scan_tile));
    };
    double error = 0;
    for (std::size_t block = 0; block + 1 < count; ++block) {
        const std::size_t first = rig.for_twins->plan->blocks[block].curve_first_block;
        error =
            worse(error, length(rig.for_twins->survey->from_fixed({since(block, first, 0), since(block, first, 2)}) -
                                twin.starts[block]));
    }
    return error * rig.view.scale;
}

double StageRig::cull_error() {
    State& rig = *state_;
    const cpu::Culled found = rig.cull_on_device([](const Slice& /*slice*/) {});
    std::vector<glm::vec2> tips(rig.draw.series->curves.size());
    cpu::scan(rig.twins);
    const cpu::Culled exact = cpu::cull(rig.twins, rig.culling, 0, rig.sums.size(), tips);
    if (exact.empty()) throw Error("nothing is in view");
    double error = worse(lists_gap(found, exact, rig.view), lists_gap(exact, found, rig.view));
    for (std::size_t curve = 0; const glm::vec2 tip : rig.read<glm::vec2>(rig.tips, tips.size())) {
        const Point own = to_point(tips[curve++]);
        if (length(own) < length(rig.culling.half_view)) error = worse(error, length(to_point(tip) - own));
    }
    return error;
}

double StageRig::splat_error() {
    State& rig = *state_;
    const CellGrid grid{rig.view.size, 0.05F};
    CellBuffers cells;
    gpu::begin_splatting(rig.commands, grid, cells);
    const cpu::Culled lists = rig.cull_on_device(
        [&](const Slice& slice) { gpu::splat(rig.commands, rig.kernels, rig.draw, slice, rig.lists, grid, cells); });
    std::vector<std::uint32_t> found = rig.read<std::uint32_t>(cells.cells, cells.count * shader::tile_words);
    for (std::size_t tile = 0; const std::uint32_t mark : rig.read<std::uint32_t>(cells.tiles, cells.count)) {
        if (mark != tile + 1)
            std::fill_n(&found[tile * shader::tile_words], shader::tile_words, 0); // it would not be shaded
        ++tile;
    }

    cpu::Splatter twin;
    twin.begin(grid);
    twin.splat(1, [&](std::size_t /*task*/, cpu::Marks& marks) {
        marks.add(lists.discs, rig.draw.circles, rig.draw.tinting.circles);
        marks.add(lists.dashes, rig.draw.links, rig.draw.tinting.links);
    });
    const CellBuffers uploaded = twin.upload(rig.commands);
    if (uploaded.count == 0) throw Error("nothing small is in view");
    const auto compact = rig.read<std::uint32_t>(uploaded.cells, uploaded.count * shader::tile_words);
    std::vector<std::uint32_t> exact(found.size());
    for (std::size_t slot = 0; const std::uint32_t mark : rig.read<std::uint32_t>(uploaded.tiles, uploaded.count))
        std::copy_n(&compact[slot++ * shader::tile_words], shader::tile_words, &exact[(mark - 1) * shader::tile_words]);

    double error = 0;
    for (std::uint32_t y = 0; std::cmp_less(y, grid.size.height); ++y)
        for (std::uint32_t x = 0; std::cmp_less(x, grid.size.width); ++x) {
            constexpr std::uint32_t side = shader::tile_side;
            const std::size_t at =
                (y / side * grid.across() + x / side) * shader::tile_words + shader::cell_in_tile(x % side, y % side);
            const auto light = [](std::uint32_t cell) {
                return static_cast<double>(cell >> shader::cell_colour_bits) / shader::full_cell;
            };
            error = worse(error, std::abs(light(found[at]) - light(exact[at])));
            const double density = exact[at + shader::tile_cells];
            error = worse(error, std::abs(found[at + shader::tile_cells] - density) / (density + shader::unit_density));
        }
    return error;
}

} // namespace epi
