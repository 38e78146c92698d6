#include "vector/tile_tree.hpp"
#include "base/limits.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr std::size_t few_edges = 24;
constexpr int deepest = 9; // where a tile is little wider than the reach round it
/// Off every round number, so that no centre lies on an edge.
constexpr Point root_centre{1.234567e-4, -2.718281e-4};

bool passes_near(Point from, Point to, Point centre, double reach) {
    const Point middle = (from + to) / 2.0 - centre;
    const Point half = (to - from) / 2.0;
    const double x = std::abs(half.real());
    const double y = std::abs(half.imag());
    return std::abs(middle.real()) <= reach + x && std::abs(middle.imag()) <= reach + y &&
           std::abs(cross(half, middle)) <= reach * (x + y);
}

} // namespace

const PaintedTile::Entry* PaintedTile::find(std::uint32_t figure) const {
    const auto found = std::ranges::lower_bound(entries, figure, {}, &Entry::figure);
    return found != entries.end() && found->figure == figure ? &*found : nullptr;
}

TileTree::TileTree(const Figures& figures, const Cancellation& cancellation) : figures_(figures) {
    double outermost = 1;
    for (const Corner& corner : figures.corners) outermost = std::max(outermost, std::abs(corner.position.real()));
    // All of it, as seen from a point outside everything.
    PaintedTile whole{.centre = {2 * outermost, root_centre.imag()}};
    for (std::uint32_t index = 0; index < figures.all.size(); ++index) {
        const Figure& figure = figures.all[index];
        const auto first = static_cast<std::uint32_t>(whole.edges.size());
        for (std::uint32_t contour = figure.first_contour; contour < figure.end_contour; ++contour)
            for (auto edge = figures.contours[contour].first; edge < figures.contours[contour].last; ++edge)
                whole.edges.push_back(edge);
        whole.entries.push_back({index, 0, first, static_cast<std::uint32_t>(whole.edges.size())});
    }
    whole.first_coat = 2 * figures.clips.size();
    root_ = narrowed(whole, root_centre, half);
    whole = {};
    divide(root_, 0, cancellation);
}

int TileTree::winding(const PaintedTile& tile, const PaintedTile::Entry& entry, Point place) const {
    const Point way = place - tile.centre;
    int count = entry.winding;
    for (const std::uint32_t edge : tile.edges_of(entry)) {
        const Point from = figures_.corners[edge].position;
        const Point to = figures_.corners[edge + 1].position;
        if ((cross(way, from - place) > 0) == (cross(way, to - place) > 0)) continue;
        const bool ends_left = cross(to - from, place - from) > 0;
        if ((cross(to - from, tile.centre - from) > 0) != ends_left) count += ends_left ? 1 : -1;
    }
    return count;
}

PaintedTile::Entry TileTree::narrowed(const PaintedTile& outer, const PaintedTile::Entry& entry,
                                      PaintedTile& tile) const {
    const Figure& figure = figures_.all[entry.figure];
    const double reach = tile.half + sight::reach + figure.half_width;
    const auto first = static_cast<std::uint32_t>(tile.edges.size());
    for (const std::uint32_t edge : outer.edges_of(entry))
        if (passes_near(figures_.corners[edge].position, figures_.corners[edge + 1].position, tile.centre, reach))
            tile.edges.push_back(edge);
    return {entry.figure, figure.has_inside ? winding(outer, entry, tile.centre) : 0, first,
            static_cast<std::uint32_t>(tile.edges.size())};
}

PaintedTile TileTree::narrowed(const PaintedTile& outer, Point centre, double tile_half) const {
    PaintedTile tile{centre, tile_half};
    const auto has_edges = [](const PaintedTile::Entry& entry) { return entry.first_edge < entry.end_edge; };
    const auto matters = [&](const PaintedTile::Entry& entry) {
        return has_edges(entry) || figures_.is_inside(figures_.all[entry.figure], entry.winding);
    };
    for (const auto& entry : std::span(outer.entries).first(outer.first_coat))
        if (const auto inner = narrowed(outer, entry, tile); matters(inner)) tile.entries.push_back(inner);
    tile.first_coat = tile.entries.size();
    std::size_t hidden_from = SIZE_MAX;
    for (const auto& entry : outer.operations()) {
        const Figure& figure = figures_.all[entry.figure];
        if (figure.owner >= hidden_from) continue;
        const PaintOperation& coat = figures_.coat_of(figure);
        bool clipped_away = false;
        bool cut = false;
        for (ClipId clip = coat.clip; clip != no_clip && !clipped_away; clip = figures_.painting.clips[clip].parent) {
            const auto* const area = tile.find(Figures::area_of(clip));
            clipped_away = area == nullptr;
            cut = cut || clipped_away || has_edges(*area);
        }
        if (clipped_away) continue;
        const auto inner = narrowed(outer, entry, tile);
        if (!matters(inner)) continue;
        tile.entries.push_back(inner);
        if (figure.opaque && !cut && !has_edges(inner)) hidden_from = coat.group_start;
        if (hidden_from == 0) break;
    }
    forget_idle_clips(tile);
    return tile;
}

void TileTree::forget_idle_clips(PaintedTile& tile) const {
    std::vector<ClipId> used;
    for (const auto& entry : tile.operations())
        for (ClipId clip = figures_.coat_of(figures_.all[entry.figure]).clip; clip != no_clip;
             clip = figures_.painting.clips[clip].parent)
            if (used.empty() || used.back() != clip) used.push_back(clip);
    std::ranges::sort(used);
    tile.first_coat -= std::erase_if(tile.entries, [&](const PaintedTile::Entry& entry) {
        const Figure& figure = figures_.all[entry.figure];
        return figure.kind != Figure::Kind::coat && !std::ranges::binary_search(used, figure.owner);
    });
}

void TileTree::divide(PaintedTile& tile, int depth, const Cancellation& cancellation) {
    cancellation.check();
    // Dividing sheds no edges of a pen that is wider than the tile.
    std::size_t edges = 0;
    for (const auto& entry : tile.entries) {
        const Figure& figure = figures_.all[entry.figure];
        if (figure.half_width < 2 * tile.half) edges += entry.end_edge - entry.first_edge;
    }
    if (edges <= few_edges || depth == deepest) {
        held_ += tile.edges.size() + 4 * tile.entries.size();
        if (held_ > 16 * limits::hidden_line_edges) throw TooIntricate();
        return;
    }
    auto quarters = std::make_unique<std::array<PaintedTile, 4>>();
    const auto make = [&](std::size_t index) {
        const Point way(index % 2 != 0 ? 1 : -1, index / 2 != 0 ? 1 : -1);
        quarters->at(index) = narrowed(tile, tile.centre + way * (tile.half / 2), tile.half / 2);
        divide(quarters->at(index), depth + 1, cancellation);
    };
    parallel_each(4, edges > light_grain ? 1 : 4, make);
    tile = {.centre = tile.centre, .half = tile.half, .quarters = std::move(quarters)};
}

const PaintedTile* TileTree::tile_at(Point place) const {
    const Point from_centre = place - root_.centre;
    if (!(std::abs(from_centre.real()) <= half && std::abs(from_centre.imag()) <= half)) return nullptr;
    const PaintedTile* tile = &root_;
    while (tile->quarters)
        tile = tile->quarters->data() + (place.real() > tile->centre.real() ? 1 : 0) +
               (place.imag() > tile->centre.imag() ? 2 : 0);
    return tile;
}

} // namespace epi
