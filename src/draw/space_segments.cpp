// Lines in space are drawn by the painter's algorithm, with no depth buffer, so that they can be translucent and
// antialiased. Each line is cut into segments so short that one depth describes a segment well. The segments are
// projected, sorted by depth, and blended from the back to the front. A line that passes in front of another may get a
// halo: a wider copy in the background's colour, which cuts a gap into the line behind it.

#include "draw/space_segments.hpp"

#include "draw/sort_entries.hpp"
#include "draw/space_chains.hpp"
#include "draw/space_looks.hpp"

#include <algorithm>
#include <optional>
#include <span>

namespace epi {
namespace {

/// The part of a piece that is in a lap, or several such parts that have been merged.
struct PiecePart {
    Point3 from;
    Point3 to;
    double age = 0; ///< The age of its middle, in periods.
    Colour colour;
};

std::optional<PiecePart> part_in_lap(const SpacePiece& piece, const LayerLap& lap, std::optional<double> floor) {
    const double first = std::max(piece.begin, lap.first);
    const double last = std::min(piece.end, lap.last);
    if (!(first < last)) return std::nullopt;
    const auto point_at = [&](double time) {
        Point3 point = glm::mix(piece.from, piece.to, (time - piece.begin) / (piece.end - piece.begin));
        point.z = floor.value_or(point.z);
        return point;
    };
    return PiecePart{
        .from = point_at(first), .to = point_at(last), .age = lap.now - (first + last) / 2, .colour = piece.colour};
}

void add_lap(SpaceLineBuilder& builder, const SpaceLayer& layer, const LayerLap& lap) {
    const shader::SpaceLayerLook look = look_of(layer);
    const auto add_part = [&](const PiecePart& part) {
        builder.add_piece(part.from, part.to,
                          shader::piece_look(look, part.colour.packed(), static_cast<float>(part.age)));
    };
    const std::span<const SpacePiece> pieces = *layer.pieces;
    const std::size_t run = layer.floor ? shader::merged_run : 1;
    for (std::size_t first = 0; first < pieces.size(); first += run) {
        std::optional<PiecePart> merged;
        for (const SpacePiece& piece : pieces.subspan(first, std::min(run, pieces.size() - first))) {
            std::optional<PiecePart> part = part_in_lap(piece, lap, layer.floor);
            if (!part) continue;
            const bool grows = merged && builder.pixels_between(merged->to, part->from) < 1 &&
                               builder.pixels_between(merged->from, merged->to) <= shader::faint_piece_length;
            if (grows)
                part->from = merged->from;
            else if (merged)
                add_part(*merged);
            merged = part;
        }
        if (merged) add_part(*merged);
    }
}

/// See shader::depth_grid_cells().
class DepthGrid {
public:
    explicit DepthGrid(Size view)
        : cells_(shader::depth_grid_cells(glm::vec2(view.width, view.height))),
          furthest_(std::size_t{cells_.x} * cells_.y, shader::greatest_depth_key) {}

    void add(const shader::SpaceSegment& segment) {
        std::uint32_t& furthest = furthest_[shader::depth_grid_cell(segment, cells_)];
        furthest = std::min(furthest, shader::depth_key(segment.depth));
    }

    /// Whether the segment's cell, or one of its eight neighbours, holds anything behind it.
    [[nodiscard]] bool has_any_behind(const shader::SpaceSegment& segment) const {
        const std::uint32_t corner = shader::depth_grid_cell(segment, cells_) - cells_.x - 1;
        const std::uint32_t key = shader::depth_key(segment.depth);
        for (std::uint32_t y = 0; y < 3; ++y)
            for (std::uint32_t x = 0; x < 3; ++x)
                if (furthest_[corner + y * cells_.x + x] < key) return true;
        return false;
    }

private:
    glm::uvec2 cells_;
    std::vector<std::uint32_t> furthest_;
};

/// Appends a halo for each segment that asks for one and has something behind it.
void add_halos(SpaceSegments& segments, Colour background, Size size) {
    DepthGrid grid(size);
    for (const shader::SpaceSegment& segment : segments)
        if (Colour::unpacked(segment.colour).alpha > shader::faint_line_alpha) grid.add(segment);
    for (std::size_t count = segments.size(); count > 0; --count) {
        if (segments[count - 1].halo <= 0) continue;
        const shader::SpaceSegment halo = shader::halo_of(segments[count - 1], background.packed());
        if (grid.has_any_behind(halo)) segments.push_back(halo);
    }
}

/// Segments at the same depth keep their order.
SpaceSegments sorted_by_depth(const SpaceSegments& segments) {
    std::vector<SortEntry> order;
    order.reserve(segments.size());
    for (const shader::SpaceSegment& segment : segments)
        order.push_back({.key = shader::depth_key(segment.depth), .value = static_cast<std::uint32_t>(order.size())});
    cpu::radix_sort(order, shader::depth_key_bits);
    SpaceSegments sorted;
    sorted.reserve(order.size());
    for (const SortEntry& entry : order) sorted.push_back(segments[entry.value]);
    return sorted;
}

} // namespace

SpaceSegments depth_sorted_segments(const SpaceDraw& draw, const SpaceBlocks* blocks, const ViewTransform& view,
                                    std::size_t chain_room) {
    SpaceSegments segments;
    SpaceLineBuilder builder(draw, view, segments);
    for (const SpaceLayer& layer : draw.layers)
        for (const LayerLap& lap : laps_of(layer)) add_lap(builder, layer, lap);
    if (blocks != nullptr && draw.style.visible()) add_chain_segments(draw, *blocks, view, chain_room, segments);
    if (draw.has_halos()) add_halos(segments, draw.background, view.size);
    return sorted_by_depth(segments);
}

} // namespace epi
