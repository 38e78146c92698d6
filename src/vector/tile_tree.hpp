#pragma once

#include "vector/figures.hpp"

#include <array>
#include <memory>
#include <span>
#include <vector>

namespace epi {

/// A square of the painting, and the figures that matter within sight::reach of it.
struct PaintedTile {
    struct Entry {
        std::uint32_t figure = 0;
        int winding = 0; ///< at the tile's centre
        std::uint32_t first_edge = 0;
        std::uint32_t end_edge = 0;
    };

    Point centre;
    double half = 0;
    std::vector<Entry> entries;       ///< in the order of the figures
    std::vector<std::uint32_t> edges; ///< by their first corners
    std::size_t first_coat = 0;       ///< among the entries
    std::unique_ptr<std::array<PaintedTile, 4>> quarters;

    [[nodiscard]] std::span<const Entry> operations() const { return std::span(entries).subspan(first_coat); }
    [[nodiscard]] std::span<const std::uint32_t> edges_of(const Entry& entry) const {
        return std::span(edges).subspan(entry.first_edge, entry.end_edge - entry.first_edge);
    }
    [[nodiscard]] const Entry* find(std::uint32_t figure) const;
};

/// A quadtree in the manner of Warnock (1969). A tile forgets all that lies under an opaque fill which covers it, so
/// the work goes with what can be seen, however deep the pile.
class TileTree {
public:
    /// The tree covers this far from the origin; the painting's page is within a half.
    static constexpr double half = 0.51;

    TileTree(const Figures& figures, const Cancellation& cancellation);

    /// Null outside.
    [[nodiscard]] const PaintedTile* tile_at(Point place) const;
    /// `place` is within sight::reach of the tile.
    [[nodiscard]] int winding(const PaintedTile& tile, const PaintedTile::Entry& entry, Point place) const;

private:
    [[nodiscard]] PaintedTile narrowed(const PaintedTile& outer, Point centre, double tile_half) const;
    [[nodiscard]] PaintedTile::Entry narrowed(const PaintedTile& outer, const PaintedTile::Entry& entry,
                                              PaintedTile& tile) const;
    void forget_idle_clips(PaintedTile& tile) const;
    void divide(PaintedTile& tile, int depth, const Cancellation& cancellation);

    const Figures& figures_;
    PaintedTile root_;
    std::atomic<std::size_t> held_ = 0;
};

} // namespace epi
