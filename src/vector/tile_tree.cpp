// The tree follows Warnock's area subdivision (1969). A tile is split into four until it has few edges. Each child
// takes from its parent only the edges that pass near it, and drops every operation under an opaque fill that covers
// it completely. The work therefore depends on what can be seen, however many shapes lie underneath.
//
// Each tile also stores the winding number of each figure at its centre. The winding number at another point of the
// tile is that number plus the signed crossings on the straight way there, and these involve only the tile's edges.
#include "vector/tile_tree.hpp"
#include "base/limits.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr std::size_t max_leaf_edges = 24;
/// At this depth a tile is not much wider than its margin, so splitting it would remove few edges.
constexpr int max_tile_depth = 9;
constexpr std::size_t words_per_entry = 4;
constexpr std::size_t max_stored_words = 16 * limits::hidden_line_edges;
/// The root is slightly off the origin, so that no tile's centre lies on an edge that has round coordinates.
constexpr Point root_centre{1.234567e-4, -2.718281e-4};

/// Tests a segment against a square by separating axes: x, y and the segment's normal.
bool segment_touches_square(Point from, Point to, Point centre, double half_size) {
    const Point middle = (from + to) / 2.0 - centre;
    const Point half_segment = (to - from) / 2.0;
    const double x = std::abs(half_segment.real());
    const double y = std::abs(half_segment.imag());
    return std::abs(middle.real()) <= half_size + x && std::abs(middle.imag()) <= half_size + y &&
           std::abs(cross(half_segment, middle)) <= half_size * (x + y);
}

/// Returns a parent for the root. It holds every edge, and its centre is outside all figures, where every winding
/// number is 0.
PaintedTile tile_of_everything(const Figures& figures) {
    double max_x = 1;
    for (const FlatVertex& vertex : figures.vertices) max_x = std::max(max_x, std::abs(vertex.position.real()));
    PaintedTile tile{.centre = {2 * max_x, root_centre.imag()}};
    for (std::uint32_t index = 0; index < figures.all.size(); ++index) {
        const Figure& figure = figures.all[index];
        const auto first_edge = static_cast<std::uint32_t>(tile.edges.size());
        for (std::uint32_t i = figure.first_contour; i < figure.end_contour; ++i) {
            const FlatContour& contour = figures.contours[i];
            for (auto edge = contour.first_vertex; edge < contour.last_vertex; ++edge) tile.edges.push_back(edge);
        }
        const auto end_edge = static_cast<std::uint32_t>(tile.edges.size());
        tile.entries.push_back({.figure = index, .winding = 0, .first_edge = first_edge, .end_edge = end_edge});
    }
    tile.first_operation = Figures::figures_per_clip * figures.clips.size();
    return tile;
}

/// How much of a tile a clip lets through.
enum class ClipOverlap { none, partial, full };

/// Includes the clip's ancestors. The tile must already hold its entries for clips.
ClipOverlap clip_overlap(const Figures& figures, const PaintedTile& tile, ClipId innermost) {
    ClipOverlap overlap = ClipOverlap::full;
    for (ClipId clip = innermost; clip != no_clip; clip = figures.parent_of(clip)) {
        const PaintedTile::Entry* const area = tile.find(Figures::area_of(clip));
        if (area == nullptr) return ClipOverlap::none;
        if (area->has_edges()) overlap = ClipOverlap::partial;
    }
    return overlap;
}

} // namespace

const PaintedTile::Entry* PaintedTile::find(std::uint32_t figure) const {
    const auto found = std::ranges::lower_bound(entries, figure, {}, &Entry::figure);
    return found != entries.end() && found->figure == figure ? &*found : nullptr;
}

TileTree::TileTree(const Figures& figures, const Cancellation& cancellation) : figures_(figures) {
    root_ = make_child(tile_of_everything(figures), root_centre, half_size);
    subdivide(root_, 0, cancellation);
}

int TileTree::winding(const PaintedTile& tile, const PaintedTile::Entry& entry, Point position) const {
    const Point ray = position - tile.centre;
    int count = entry.winding;
    for (const std::uint32_t edge : tile.edges_of(entry)) {
        const Point from = figures_.vertices[edge].position;
        const Point to = figures_.vertices[edge + 1].position;
        const bool from_is_left = cross(ray, from - position) > 0;
        const bool to_is_left = cross(ray, to - position) > 0;
        if (from_is_left == to_is_left) continue;
        const bool position_is_left = cross(to - from, position - from) > 0;
        const bool centre_is_left = cross(to - from, tile.centre - from) > 0;
        if (centre_is_left != position_is_left) count += position_is_left ? 1 : -1;
    }
    return count;
}

PaintedTile::Entry TileTree::inherit_entry(const PaintedTile& parent, const PaintedTile::Entry& entry,
                                           PaintedTile& child) const {
    const Figure& figure = figures_.all[entry.figure];
    const double padded_half_size = child.half_size + edge_tolerance::tile_margin + figure.half_width;
    const auto first_edge = static_cast<std::uint32_t>(child.edges.size());
    for (const std::uint32_t edge : parent.edges_of(entry)) {
        const Point from = figures_.vertices[edge].position;
        const Point to = figures_.vertices[edge + 1].position;
        if (segment_touches_square(from, to, child.centre, padded_half_size)) child.edges.push_back(edge);
    }
    return {.figure = entry.figure,
            .winding = figure.has_inside ? winding(parent, entry, child.centre) : 0,
            .first_edge = first_edge,
            .end_edge = static_cast<std::uint32_t>(child.edges.size())};
}

PaintedTile TileTree::make_child(const PaintedTile& parent, Point centre, double child_half_size) const {
    PaintedTile child{.centre = centre, .half_size = child_half_size};
    const auto touches_child = [&](const PaintedTile::Entry& entry) {
        return entry.has_edges() || figures_.is_inside(figures_.all[entry.figure], entry.winding);
    };
    for (const auto& entry : parent.clips()) {
        const auto inherited = inherit_entry(parent, entry, child);
        if (touches_child(inherited)) child.entries.push_back(inherited);
    }
    child.first_operation = child.entries.size();

    // The operations that are still to come are hidden if their index is at least this.
    std::size_t hidden_from = figures_.painting.operations.size();
    for (const auto& entry : parent.operations()) {
        const Figure& figure = figures_.all[entry.figure];
        if (figure.owner >= hidden_from) continue;
        const PaintOperation& operation = figures_.operation_of(figure);
        const ClipOverlap overlap = clip_overlap(figures_, child, operation.clip);
        if (overlap == ClipOverlap::none) continue;
        const auto inherited = inherit_entry(parent, entry, child);
        if (!touches_child(inherited)) continue;
        child.entries.push_back(inherited);
        const bool covers_child = overlap == ClipOverlap::full && !inherited.has_edges();
        if (figure.opaque && covers_child) hidden_from = operation.group_start;
        if (hidden_from == 0) break;
    }
    remove_unused_clips(child);
    return child;
}

void TileTree::remove_unused_clips(PaintedTile& tile) const {
    std::vector<ClipId> used;
    for (const auto& entry : tile.operations()) {
        const PaintOperation& operation = figures_.operation_of(figures_.all[entry.figure]);
        for (ClipId clip = operation.clip; clip != no_clip; clip = figures_.parent_of(clip))
            if (used.empty() || used.back() != clip) used.push_back(clip);
    }
    std::ranges::sort(used);
    const std::size_t removed = std::erase_if(tile.entries, [&](const PaintedTile::Entry& entry) {
        const Figure& figure = figures_.all[entry.figure];
        return figure.kind != Figure::Kind::operation && !std::ranges::binary_search(used, figure.owner);
    });
    tile.first_operation -= removed;
}

void TileTree::subdivide(PaintedTile& tile, int depth, const Cancellation& cancellation) {
    cancellation.check();
    // The edges of a pen that is much wider than the tile are not counted, because each child would inherit them.
    std::size_t edge_count = 0;
    for (const auto& entry : tile.entries)
        if (figures_.all[entry.figure].half_width < 2 * tile.half_size) edge_count += entry.edge_count();
    if (edge_count <= max_leaf_edges || depth == max_tile_depth) {
        stored_words_ += tile.edges.size() + words_per_entry * tile.entries.size();
        if (stored_words_ > max_stored_words) throw PaintingTooComplex();
        return;
    }

    auto children = std::make_unique<std::array<PaintedTile, 4>>();
    const double child_half_size = tile.half_size / 2;
    const std::size_t children_per_task = edge_count > light_grain ? 1 : 4;
    parallel_each(children->size(), children_per_task, [&](std::size_t index) {
        const Point direction(index % 2 != 0 ? 1 : -1, index / 2 != 0 ? 1 : -1);
        children->at(index) = make_child(tile, tile.centre + direction * child_half_size, child_half_size);
        subdivide(children->at(index), depth + 1, cancellation);
    });
    tile = {.centre = tile.centre, .half_size = tile.half_size, .children = std::move(children)};
}

const PaintedTile* TileTree::tile_at(Point position) const {
    const Point offset = position - root_.centre;
    if (!(std::abs(offset.real()) <= half_size && std::abs(offset.imag()) <= half_size)) return nullptr;
    const PaintedTile* tile = &root_;
    while (tile->children) {
        const std::size_t column = position.real() > tile->centre.real() ? 1 : 0;
        const std::size_t row = position.imag() > tile->centre.imag() ? 1 : 0;
        tile = &(*tile->children)[2 * row + column];
    }
    return tile;
}

} // namespace epi
