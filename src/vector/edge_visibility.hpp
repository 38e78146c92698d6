// The test that decides whether a contour of a painting can be seen at one of its points.
#pragma once

#include "vector/tile_tree.hpp"

#include <optional>
#include <utility>

namespace epi {

/// Tests points of one contour, which is called the subject. Where several contours lie on the same visible edge,
/// only one of them passes the test. An object must be used by one thread at a time.
class EdgeVisibility {
public:
    /// `contour` is the subject's index in Figures::contours.
    EdgeVisibility(const Figures& figures, const TileTree& tree, std::uint32_t contour);

    /// Returns the colour of the subject's line at a fraction (0 to 1) of the way along one of its edges, or nothing
    /// if it cannot be seen there.
    std::optional<Colour> visible_colour(std::uint32_t edge, double fraction);
    /// Returns the work done since the last call, roughly as the number of edges and figures that were tested.
    std::size_t take_work() { return std::exchange(work_, 0); }

private:
    /// An operation that cannot be composited until the colour under it is known.
    struct BlendedLayer {
        PremultipliedColour above{}; ///< The composite of the operations between it and the next such one above.
        PremultipliedColour colour{};
        BlendMode mode = BlendMode::normal;
    };
    /// A point beside the subject, at which operations are composited from the top down.
    struct Probe {
        static constexpr float opaque_alpha = 0.995F;

        Point position;
        PremultipliedColour colour{};           ///< The composite of the operations since the last blended one.
        std::vector<BlendedLayer> blended;      ///< The blended operations so far, from the top down.
        std::optional<std::size_t> hidden_from; ///< Lower operations are hidden if their index is at least this.
        std::optional<Colour> top_colour;       ///< The Paint::colour of the topmost operation.

        /// Returns true if the operations so far hide a lower figure.
        [[nodiscard]] bool hides(const Figure& figure) const {
            return (hidden_from && figure.owner >= *hidden_from) || colour.a > opaque_alpha;
        }
        /// Composites an operation under those so far. Its paint is evaluated at `paint_position`.
        void add_below(const PaintOperation& operation, bool opaque, Point paint_position);
        [[nodiscard]] PremultipliedColour over(PremultipliedColour background) const;
    };
    /// One probe on each side of the subject.
    using Probes = std::array<Probe, 2>;
    using Entry = PaintedTile::Entry;

    /// How a fill, cut by its clips, lies at the sample point.
    struct FillCoverage {
        std::array<bool, 2> covers{}; ///< For each probe, true if the fill covers it.
        bool edge_is_subject = false; ///< If the fill has an edge here, true if the subject causes that edge.

        [[nodiscard]] bool has_edge() const { return covers[0] != covers[1]; }
    };

    /// Which edges count in a search near the sample point.
    enum class Direction { any, parallel };

    /// Returns the two probes at `distance` from the sample point.
    [[nodiscard]] Probes probes_at(double distance) const;
    [[nodiscard]] bool subject_is(PaintOperation::Kind kind) const;
    bool is_inside(const PaintedTile& tile, const Entry& entry, Point position);
    /// Returns true if the point is inside the clip and all its ancestors.
    bool is_in_clip(const PaintedTile& tile, ClipId innermost, Point position);
    /// Returns the first contour of the entry that passes within `distance` of the sample point, if there is one.
    std::optional<std::uint32_t> nearby_contour(const Entry& entry, double distance, Direction direction);
    /// Returns true if an earlier contour of the subject's figure runs along the subject here.
    bool repeats_earlier_contour();
    /// Returns true if a pen or traced line that is painted above the subject covers it, or runs along it.
    bool is_hidden_by_line(const Entry& above);
    /// Returns true if the clip of a pen or traced line includes at least one side of the sample point.
    bool survives_clip(const Figure& line);
    /// Returns the composite of the background and all the fills below the subject.
    PremultipliedColour colour_below(Point position);
    FillCoverage fill_coverage(const Entry& fill, const Probes& probes);
    /// The test for a pen or a traced line.
    std::optional<Colour> test_line();
    /// The test for the outline of a fill or a clip.
    std::optional<Colour> test_outline();

    const Figures& figures_;
    const TileTree& tree_;
    std::uint32_t contour_;
    std::uint32_t subject_index_; ///< The index of the subject's figure.
    const Figure& subject_;
    std::size_t work_ = 0;

    // These describe the sample point, and visible_colour() sets them.
    const PaintedTile* tile_ = nullptr;
    const Entry* subject_entry_ = nullptr;
    Point position_;
    Point tangent_; ///< A unit vector.
};

} // namespace epi
