#pragma once

#include "vector/tile_tree.hpp"

#include <optional>
#include <utility>

namespace epi {

/// Says whether a contour shows at one of its points, by what is painted just to either side. Where several contours
/// lie on one edge, it shows for just one of them.
class EdgeVisibility {
public:
    EdgeVisibility(const Figures& figures, const TileTree& tree, std::uint32_t contour);

    /// The line's colour, at a share of the way along one of the contour's edges.
    std::optional<Colour> look(std::uint32_t edge, double share);
    /// Since it was last asked, in edges and figures met.
    std::size_t take_effort() { return std::exchange(effort_, 0); }

private:
    /// What is seen at one point, gathered from the top down.
    struct Side {
        Point place;
        PremultipliedColour light{};
        std::size_t hidden_from = SIZE_MAX; ///< the operations from this one up to the last that was added
        std::optional<Colour> colour;       ///< of the topmost

        [[nodiscard]] bool hides(const Figure& figure) const { return figure.owner >= hidden_from || light.a > 0.995F; }
        void add(const PaintOperation& coat, bool opaque, Point at);
    };
    using Sides = std::array<Side, 2>;
    using Entry = PaintedTile::Entry;

    [[nodiscard]] Sides sides_at(double distance) const;
    bool is_inside(const PaintedTile& tile, const Entry& entry, Point place);
    bool is_in_clip(const PaintedTile& tile, ClipId clip, Point place);
    /// The earliest contour of the entry that passes within `distance`; if `along`, in the same direction.
    std::optional<std::uint32_t> passing(const Entry& entry, double distance, bool along);
    bool is_repeat();
    bool pen_hides(const Entry& above);
    /// Whether either side of a line is left by its clip.
    bool escapes_clip(const Figure& line);
    PremultipliedColour seen_beneath(Point place);
    std::optional<Colour> look_at_line();
    std::optional<Colour> look_at_edge();
    std::optional<bool> owns_edge(const Entry& entry, const Sides& sides, std::array<bool, 2>& covers);

    const Figures& figures_;
    const TileTree& tree_;
    std::uint32_t contour_;
    std::uint32_t own_index_;
    const Figure& own_;
    const PaintedTile* tile_ = nullptr;
    const Entry* own_entry_ = nullptr;
    Point place_;
    Point direction_;
    std::size_t effort_ = 0;
};

} // namespace epi
