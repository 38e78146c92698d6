// The host never learns how many segments a frame has. It sizes the buffers by an upper estimate, which depends only on
// the frame's description and changes in few steps, so that a steady frame allocates nothing.

#include "stages/space_segments.hpp"

#include "draw/space_looks.hpp"
#include "radix_sort.h"
#include "stages/planning/slices.hpp"
#include "stages/prefix_sum.hpp"
#include "stages/scan.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>

namespace epi::gpu {
namespace {

/// Estimates of the seconds that a weak GPU takes, like those in stages/planning/slices.hpp.
constexpr double seconds_to_cut_piece = 12e-9;
constexpr double seconds_to_cut_term = 16e-9;
constexpr double seconds_to_order_segment = 4e-9;

/// An upper estimate of the segments that some blocks have at `scale`, wherever the camera is.
double estimate_chain_segments(std::span<const SpaceBlock> blocks, double scale, Size view) {
    // A term of radius r has at most `for_any` + `for_root` sqrt(r) + `for_pixel` r segments in its circle, its link
    // and its arrowhead. A large one has about as many as lead twice round the view.
    constexpr double for_any = 10;
    constexpr double for_root = 5.8;
    constexpr double for_pixel = 0.8;
    constexpr double for_head = 64;
    const double for_large = for_head + 4.0 * (view.width + view.height) / shader::longest_space_piece;
    double segments = 0;
    for (const SpaceBlock& block : blocks) {
        const double reach = block.reach * scale;
        const double shown = std::min<double>(shader::block_size, std::floor(reach / shader::shortest_space_link));
        const double by_size = for_any * shown + for_root * std::sqrt(shown * reach) + for_pixel * reach;
        segments += 1 + std::min(by_size, for_large * shown);
    }
    return segments;
}

} // namespace

/// What the host decides for one frame.
struct SpaceSegmenter::Frame {
    /// One lap of one layer.
    struct Lap {
        const ResidentPieces* pieces = nullptr;
        shader::SpacePieceConstants constants;
    };

    /// The settings for a shader whose slots and projection are added next.
    [[nodiscard]] shader::SpaceTarget next_target() const {
        return {.half_view = glm::vec2(view.size.width, view.size.height) / 2.0F,
                .tapers = draw.tapers ? 1U : 0U,
                .projection = static_cast<std::uint32_t>(projections.size()),
                .first_slot = static_cast<std::uint32_t>(slot_count)};
    }

    const SpaceDraw& draw;
    const ViewTransform& view;
    std::vector<shader::SpaceProjection> projections;
    std::vector<Lap> laps;
    const ResidentChains* chains = nullptr;
    shader::SpaceChainConstants chain_constants{};
    std::size_t slot_count = 0;
    std::size_t capacity = 0;   ///< A bound on the number of segments, without the halos.
    double drawing_seconds = 0; ///< The cost of drawing that many, and their halos.
    Bindings bindings;          ///< The buffers that stay the same for all dispatches.
};

std::size_t SpaceSegmenter::chain_capacity(const SpaceDraw& draw, const ViewTransform& view,
                                           const SpaceInputs& inputs) {
    constexpr std::size_t count_step = 16;
    std::size_t count = 1 + shader::block_size * count_step;
    while (count < draw.count) count *= count_step;
    const double scale = std::exp2(std::ceil(std::log2(view.scale)));
    const std::shared_ptr<const SpaceBlocks>& blocks = inputs.chains->blocks;
    const double estimate = *chain_estimate_.get({Identity(blocks), count, scale, view.size}, [&] {
        return estimate_chain_segments(blocks->drawn(count, scale), scale, view.size);
    });
    const auto bounded = static_cast<std::size_t>(std::min(estimate, static_cast<double>(inputs.chain_room)));
    return std::min(std::bit_ceil(bounded), inputs.chain_room);
}

void SpaceSegmenter::plan_layers(Frame& frame, std::span<const ResidentPieces> pieces) const {
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const SpaceLayer& layer = frame.draw.layers[index];
        const ResidentPieces& set = pieces[index];
        const std::vector<LayerLap> laps = laps_of(layer);
        if (laps.empty() || set.most == 0) continue;
        const std::size_t run = layer.floor ? shader::merged_run : 1;
        for (const LayerLap& lap : laps) {
            frame.laps.push_back({.pieces = &set,
                                  .constants = {.target = frame.next_target(),
                                                .first = to_fixed_words(lap.first),
                                                .last = to_fixed_words(lap.last),
                                                .now = to_fixed_words(lap.now),
                                                .look = look_of(layer),
                                                .slot_count = static_cast<std::uint32_t>((set.most + run - 1) / run),
                                                .merges = layer.floor ? 1U : 0U}});
            frame.slot_count += frame.laps.back().constants.slot_count;
        }
        frame.projections.push_back(space_projection(frame.draw.camera, frame.view, set.units, layer.floor));

        // In each chain, one piece may be in both laps.
        const std::size_t segments = set.most + std::min(set.most, frame.draw.series.chain_count());
        const double mean_length = std::min<double>(shader::longest_space_piece,
                                                    set.length * frame.view.scale / static_cast<double>(segments));
        const double halo_width = layer.ink.width + 2 * layer.halo;
        const double seconds = cost::of_line(mean_length, layer.ink.width + layer.fresh.swell) +
                               (layer.halo > 0 ? cost::of_line(mean_length, halo_width) : 0);
        frame.capacity += segments;
        frame.drawing_seconds += seconds * static_cast<double>(segments);
    }
}

void SpaceSegmenter::plan_chains(Frame& frame, const SpaceInputs& inputs) {
    // Chains have many segments only where most of those are short.
    constexpr double typical_length = 4;
    const SpaceDraw& draw = frame.draw;
    const std::size_t blocks = inputs.chains->blocks->drawn(draw.count, frame.view.scale).size();
    const std::size_t room = chain_capacity(draw, frame.view, inputs);
    frame.chains = inputs.chains;
    frame.chain_constants = {.target = frame.next_target(),
                             .time = to_words(to_turn(draw.time)),
                             .look = look_of(draw.style),
                             .term_count = static_cast<std::uint32_t>(std::min(draw.count, limits::terms) - 1),
                             .block_count = static_cast<std::uint32_t>(blocks),
                             .chain_count = static_cast<std::uint32_t>(draw.series.chain_count()),
                             .room = static_cast<std::uint32_t>(room)};
    frame.projections.push_back(space_projection(draw.camera, frame.view, inputs.chains->units));
    frame.slot_count += draw.series.chain_count() + 2 * blocks;
    frame.capacity += draw.series.chain_count() + room;
    const double widest = std::max(draw.style.circles.width, draw.style.links.width);
    frame.drawing_seconds += cost::of_line(typical_length, widest) * static_cast<double>(room);
}

void SpaceSegmenter::prepare_buffers(Commands& commands, Frame& frame) {
    commands.mark("upload");
    // Rounding up by at most an eighth lets a count that creeps upwards keep its buffer for a while.
    const auto reserve = [&memory = commands.device().memory()](BufferPtr& buffer, std::size_t bytes,
                                                                const char* name) {
        constexpr std::size_t least_step = 1U << 16U;
        const std::size_t step = std::max(least_step, std::bit_floor(bytes) / 8);
        memory.reserve(buffer, (bytes + step - 1) / step * step, name);
    };
    const std::size_t largest_buffer = commands.device().properties().limits.maxStorageBufferRange;
    frame.capacity = std::min(frame.capacity, std::bit_floor(largest_buffer) / sizeof(shader::SpaceSegment));
    const std::size_t entries = 2 * frame.capacity + shader::quads_in_batch;
    const glm::uvec2 cells = shader::depth_grid_cells(glm::vec2(frame.view.size.width, frame.view.size.height));
    reserve(slots_, (frame.slot_count + 1) * sizeof(std::uint32_t), "3D slots");
    reserve(segments_, frame.capacity * sizeof(shader::SpaceSegment), "3D segments");
    reserve(sort_.entries, entries * sizeof(shader::SortEntry), "sort entries");
    reserve(sort_.scratch, entries * sizeof(shader::SortEntry), "sort scratch");
    reserve(grid_, std::size_t{cells.x} * cells.y * sizeof(std::uint32_t), "depth grid");
    commands.device().memory().reserve(sort_.counts, sizeof(shader::SpaceState), "3D counts");

    frame.bindings = {{shader::binding_space_projections, commands.upload(frame.projections, "projections")},
                      {shader::binding_space_slots, slots_},
                      {shader::binding_space_segments, segments_},
                      {shader::binding_space_joins, sort_.scratch},
                      {shader::binding_space_state, sort_.counts},
                      {shader::binding_space_grid, grid_}};
    if (frame.chains != nullptr) {
        const std::size_t blocks = frame.chains->blocks->all().size();
        const TermBuffers& terms = frame.chains->terms->buffers;
        if (!unit_circle_) unit_circle_ = upload_unit_circle(commands);
        reserve(scans_, scan_entries(2 * (blocks + 1)) * sizeof(glm::uvec4), "scans");
        reserve(listed_, blocks * sizeof(std::uint32_t), "listed 3D blocks");
        frame.bindings.insert(frame.bindings.end(), {{shader::binding_scans, scans_},
                                                     {shader::binding_frequencies, terms.frequencies},
                                                     {shader::binding_coarse, terms.coarse},
                                                     {shader::binding_fine, terms.fine},
                                                     {shader::binding_origins, terms.origins},
                                                     {shader::binding_unit_circle, unit_circle_},
                                                     {shader::binding_space_blocks, frame.chains->block_buffer},
                                                     {shader::binding_space_listed, listed_}});
    }
    commands.clear(sort_.counts);
    commands.clear(grid_);
    commands.barrier();
}

void SpaceSegmenter::sum_chains(Commands& commands, const Frame& frame) {
    commands.mark("sum");
    const std::uint32_t entries = frame.chain_constants.block_count + 1;
    kernels_.run(commands, {.shader = "space_sum"}, frame.bindings, frame.chain_constants,
                 kernels_.looping_groups_for(entries), cost::precise_term * shader::block_size * entries);
    scan(commands, kernels_, scans_, 2 * entries);
}

void SpaceSegmenter::run_pass(Commands& commands, const Frame& frame, std::uint32_t pass) {
    const auto in_pass = [&](auto constants, std::uint32_t chosen) {
        constants.target.pass = chosen;
        constants.target.capacity = static_cast<std::uint32_t>(frame.capacity);
        return constants;
    };
    for (const Frame::Lap& lap : frame.laps) {
        Bindings bindings = frame.bindings;
        bindings.push_back({shader::binding_space_pieces, lap.pieces->buffer});
        bindings.push_back({shader::binding_space_piece_count, lap.pieces->count});
        kernels_.run(commands, {.shader = "space_pieces"}, bindings, in_pass(lap.constants, pass),
                     kernels_.looping_groups_for(lap.constants.slot_count),
                     seconds_to_cut_piece * static_cast<double>(lap.pieces->most));
    }
    if (frame.chains == nullptr) return;

    const std::uint32_t blocks = frame.chain_constants.block_count;
    kernels_.run(commands, {.shader = "space_blocks"}, frame.bindings, in_pass(frame.chain_constants, pass),
                 kernels_.looping_groups_for(blocks), seconds_to_cut_piece * blocks);
    const auto cut_listed_blocks = [&](std::uint32_t chosen) {
        kernels_.run_indirect(
            commands, {.shader = "space_chain"}, frame.bindings, in_pass(frame.chain_constants, chosen), sort_.counts,
            offsetof(shader::SpaceState, groups_x), seconds_to_cut_term * shader::block_size * blocks);
    };
    cut_listed_blocks(pass);
    if (pass == shader::space_counts) cut_listed_blocks(shader::space_recounts);
}

SortedSegments SpaceSegmenter::sort(Commands& commands, const Frame& frame) {
    commands.mark("space-sort");
    constexpr std::size_t most_groups = 1024;
    const std::size_t most_entries = 2 * frame.capacity;
    const double draws = std::max(1.0, std::ceil(frame.drawing_seconds / commands.device().submission_seconds()));
    // The estimate of the cost is for entries that are all segments, so later draws for the halos may be empty.
    const std::size_t entries = draws > 1 ? frame.capacity / static_cast<std::size_t>(draws) : most_entries;
    const std::size_t entries_in_draw = (entries / shader::quads_in_batch + 1) * shader::quads_in_batch;
    shader::SpaceOrderConstants constants{
        .cells = shader::depth_grid_cells(glm::vec2(frame.view.size.width, frame.view.size.height)),
        .total_slot = static_cast<std::uint32_t>(frame.slot_count),
        .capacity = static_cast<std::uint32_t>(frame.capacity),
        .has_halos = frame.draw.has_halos() ? 1U : 0U,
        .draw_count = static_cast<std::uint32_t>(most_entries / entries_in_draw + 1),
        .entries_in_draw = static_cast<std::uint32_t>(entries_in_draw)};
    commands.device().memory().reserve(draws_, std::bit_ceil(constants.draw_count) * sizeof(shader::Draw), "3D draws");

    const auto run_step = [&](std::uint32_t step, std::size_t items) {
        constants.step = step;
        Bindings bindings = frame.bindings;
        bindings.push_back({shader::binding_space_order, sort_.entries});
        bindings.push_back({shader::binding_space_draws, draws_});
        kernels_.run(commands, {.shader = "space_order"}, bindings, constants,
                     std::min<std::uint32_t>(kernels_.groups_for(items), most_groups),
                     seconds_to_order_segment * static_cast<double>(items));
    };
    run_step(shader::space_joins, frame.capacity);
    run_step(shader::space_makes_keys, frame.capacity);
    radix_sort(commands, kernels_, sort_, most_entries, shader::depth_key_bits);
    run_step(shader::space_fills_draws, shader::quads_in_batch);
    return {.segments = segments_,
            .order = sort_.entries,
            .draws = draws_,
            .draw_count = constants.draw_count,
            .entries_in_draw = constants.entries_in_draw,
            .seconds_of_draw = frame.drawing_seconds / draws};
}

SortedSegments SpaceSegmenter::record(Commands& commands, const SpaceDraw& draw, const ViewTransform& view,
                                      const SpaceInputs& inputs) {
    Frame frame{.draw = draw, .view = view};
    plan_layers(frame, inputs.pieces);
    if (inputs.chains != nullptr) plan_chains(frame, inputs);
    if (frame.slot_count == 0) return {};
    prepare_buffers(commands, frame);

    if (frame.chains != nullptr) sum_chains(commands, frame);
    commands.mark("cull");
    run_pass(commands, frame, shader::space_counts);
    prefix_sum(commands, kernels_, slots_, frame.slot_count);
    run_pass(commands, frame, shader::space_emits);
    return sort(commands, frame);
}

} // namespace epi::gpu
