// A quadtree that finds the figures which are painted at or near a point.
#pragma once

#include "vector/figures.hpp"

#include <array>
#include <atomic>
#include <memory>
#include <span>
#include <vector>

namespace epi {

/// A square of the painting. A leaf lists the figures that can be seen within edge_tolerance::tile_margin of it, and
/// the clips that they use. Any other tile holds only its four children.
struct PaintedTile {
    /// The part of one figure that is near the tile.
    struct Entry {
        std::uint32_t figure = 0;     ///< An index into Figures::all.
        int winding = 0;              ///< The figure's winding number at the tile's centre.
        std::uint32_t first_edge = 0; ///< The start of the entry's range in PaintedTile::edges.
        std::uint32_t end_edge = 0;

        [[nodiscard]] std::uint32_t edge_count() const { return end_edge - first_edge; }
        [[nodiscard]] bool has_edges() const { return first_edge < end_edge; }
    };

    Point centre;
    double half_size = 0;
    std::vector<Entry> entries;       ///< The entries sorted by figure: clips first, then operations from the top down.
    std::vector<std::uint32_t> edges; ///< Indices into Figures::vertices, each for the edge that starts there.
    std::size_t first_operation = 0;  ///< An index into `entries`.
    /// Null for a leaf. Bit 0 of a child's index is set for the greater x, and bit 1 for the greater y.
    std::unique_ptr<std::array<PaintedTile, 4>> children;

    [[nodiscard]] std::span<const Entry> clips() const { return std::span(entries).first(first_operation); }
    [[nodiscard]] std::span<const Entry> operations() const { return std::span(entries).subspan(first_operation); }
    [[nodiscard]] std::span<const std::uint32_t> edges_of(const Entry& entry) const {
        return std::span(edges).subspan(entry.first_edge, entry.edge_count());
    }
    /// Returns the figure's entry, or null if the tile has none.
    [[nodiscard]] const Entry* find(std::uint32_t figure) const;
};

/// The quadtree over a normalised painting. Any number of threads may query it at once.
class TileTree {
public:
    /// The half size of the root tile. It is a little more than that of the painting's content, which is 0.5.
    static constexpr double half_size = 0.51;

    /// `figures` must outlive the tree. Throws PaintingTooComplex if the tree would need too much memory.
    TileTree(const Figures& figures, const Cancellation& cancellation);

    /// Returns the leaf that contains the point, or null if the point is outside the tree.
    [[nodiscard]] const PaintedTile* tile_at(Point position) const;
    /// Returns the winding number of the entry's figure at a point within edge_tolerance::tile_margin of the tile.
    [[nodiscard]] int winding(const PaintedTile& tile, const PaintedTile::Entry& entry, Point position) const;

private:
    /// Builds a smaller tile from the entries of `parent`.
    [[nodiscard]] PaintedTile make_child(const PaintedTile& parent, Point centre, double child_half_size) const;
    /// Appends the edges of a parent's entry that pass near `child` to that tile, and returns the entry for them.
    [[nodiscard]] PaintedTile::Entry inherit_entry(const PaintedTile& parent, const PaintedTile::Entry& entry,
                                                   PaintedTile& child) const;
    void remove_unused_clips(PaintedTile& tile) const;
    void subdivide(PaintedTile& tile, int depth, const Cancellation& cancellation);

    const Figures& figures_;
    PaintedTile root_;
    std::atomic<std::size_t> stored_words_ = 0; ///< The size of all leaves so far, in 32-bit words.
};

} // namespace epi
