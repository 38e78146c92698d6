#include "diagnosis/space_rig.hpp"

#include "diagnosis/worse.hpp"
#include "radix_sort.h"
#include "stages/prepared_chain.hpp"
#include "stages/space_segments.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace epi {
namespace {

/// Submits the commands, and returns what shaders/space_sorted.vert would draw.
SpaceSegments read_sorted(Commands& commands, const gpu::SortedSegments& sorted, Colour background) {
    if (sorted.draw_count == 0) return {};
    const BufferPtr draws = commands.download(sorted.draws, sorted.draw_count * sizeof(shader::Draw));
    const BufferPtr order = commands.download(sorted.order, sorted.order->size);
    const BufferPtr segments = commands.download(sorted.segments, sorted.segments->size);
    commands.submit();
    commands.wait();

    std::size_t count = 0;
    for (const shader::Draw& draw : draws->view<shader::Draw>(sorted.draw_count)) count += draw.items;
    const auto made = segments->view<shader::SpaceSegment>(sorted.segments->size / sizeof(shader::SpaceSegment));
    SpaceSegments drawn;
    for (const shader::SortEntry& entry : order->view<shader::SortEntry>(count)) {
        const shader::SpaceSegment& segment = made[entry.value & ~shader::space_halo_bit];
        const bool is_halo = (entry.value & shader::space_halo_bit) != 0;
        drawn.push_back(is_halo ? shader::halo_of(segment, background.packed()) : segment);
    }
    return drawn;
}

float distance_to_space_segment(glm::vec2 point, const shader::SpaceSegment& segment) {
    const glm::vec2 along = segment.to - segment.from;
    const float squared_length = glm::dot(along, along);
    const float share = squared_length > 0 ? glm::dot(point - segment.from, along) / squared_length : 0;
    return glm::distance(point, segment.from + along * std::clamp(share, 0.0F, 1.0F));
}

/// Returns a negative number if none of `segments` is in view.
double furthest_in_view(const SpaceSegments& segments, const SpaceSegments& others, Size size) {
    double furthest = -1;
    for (const shader::SpaceSegment& segment : segments) {
        const glm::vec2 middle = (segment.from + segment.to) / 2.0F;
        if (2.0 * std::abs(middle.x) > size.width || 2.0 * std::abs(middle.y) > size.height) continue;
        if (!shader::is_visible(segment.colour)) continue;
        float nearest = std::numeric_limits<float>::infinity();
        for (const shader::SpaceSegment& other : others)
            nearest = std::min(nearest, distance_to_space_segment(middle, other));
        furthest = worse(furthest, nearest);
    }
    return furthest;
}

} // namespace

SpaceRig::SpaceRig(const Engine& engine, const SpaceDraw& draw, const ViewTransform& view, std::size_t chain_room)
    : size(view.size) {
    const auto blocks = std::make_shared<const SpaceBlocks>(draw.series);
    from_twin = depth_sorted_segments(draw, blocks.get(), view, chain_room);

    const auto device = engine.device();
    Kernels kernels = kernels_for(*device, resolved(engine.options().render, *device));
    gpu::SpaceSegmenter segmenter(kernels);
    const auto terms =
        std::make_shared<const ResidentTerms>(*device, draw.series.coordinates(), nullptr, Cancellation());
    Commands commands(*device);
    commands.begin();
    const gpu::ResidentChains chains(commands, blocks, terms);
    std::vector<gpu::ResidentPieces> pieces;
    pieces.reserve(draw.layers.size());
    for (const SpaceLayer& layer : draw.layers) pieces.push_back(gpu::upload_pieces(commands, *layer.pieces));
    const gpu::SortedSegments sorted =
        segmenter.record(commands, draw, view, {.pieces = pieces, .chains = &chains, .chain_room = chain_room});
    from_device = read_sorted(commands, sorted, draw.background);
}

double SpaceRig::position_error() const {
    const double missing = furthest_in_view(from_twin, from_device, size);
    if (missing < 0) return std::numeric_limits<double>::infinity();
    return worse(missing, furthest_in_view(from_device, from_twin, size));
}

} // namespace epi
