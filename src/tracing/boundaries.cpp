// Crack following. A crack is the side that two pixels with different labels share. Cracks run between the corners of
// pixels, and corner (x, y) is the top left one of pixel (x, y). Lines are first followed from junction to junction,
// and the cracks that are left then form loops. Each crack is used once, so a boundary between two regions is drawn
// once. A crack gives one point, which is moved across it according to how the two pixels mix the two regions' colours.
// That recovers the position that anti-aliasing has recorded.
#include "tracing/boundaries.hpp"
#include "curve/cutting.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <bit>

namespace epi {
namespace {

/// The two pixels that share a crack, as seen by someone who walks along it.
struct CrackSides {
    GridPoint left;
    GridPoint right;
};

/// Returns the sides of the crack that leaves a corner. `direction` is an index into four_steps.
CrackSides sides_of_crack(GridPoint corner, std::size_t direction) {
    constexpr std::array<GridPoint, 4> around_corner{{{0, -1}, {0, 0}, {-1, 0}, {-1, -1}}};
    return {.left = corner + around_corner.at(direction), .right = corner + around_corner.at((direction + 1) % 4)};
}

std::uint8_t direction_bit(std::size_t direction) {
    return static_cast<std::uint8_t>(1U << direction);
}

Point corner_position(GridPoint corner) {
    return {corner.x - 0.5, corner.y - 0.5};
}

class CrackFollower {
public:
    CrackFollower(const Mask& labels, const Mask& excluded, const ColourGrid& pixels, const FlatColours& palette)
        : labels_(labels), pixels_(pixels), palette_(palette), cracks_({labels.size.width + 1, labels.size.height + 1}),
          areas_(palette.colours.size()) {
        for (const std::uint8_t label : labels.values) ++areas_[label];
        // The background counts as the largest region, so that no line takes its colour.
        areas_.front() = SIZE_MAX;
        for (int y = 0; y < cracks_.size.height; ++y)
            for (int x = 0; x < cracks_.size.width; ++x)
                for (std::size_t direction = 0; direction < four_steps.size(); ++direction) {
                    const auto [left, right] = sides_of_crack({x, y}, direction);
                    if (labels.at(left) != labels.at(right) && excluded.at(left) == 0 && excluded.at(right) == 0)
                        cracks_(x, y) |= direction_bit(direction);
                }
        junctions_ = mask_where(cracks_, [](std::uint8_t directions) { return std::popcount(directions) != 2; });
    }

    std::vector<Stroke> follow_all() {
        std::vector<Stroke> strokes;
        for (const bool start_anywhere : {false, true})
            for (int y = 0; y < cracks_.size.height; ++y)
                for (int x = 0; x < cracks_.size.width; ++x)
                    while (cracks_(x, y) != 0 && (start_anywhere || junctions_(x, y) != 0))
                        if (auto stroke = follow({x, y})) strokes.push_back(std::move(*stroke));
        return strokes;
    }

private:
    /// What the colours say about the edge at one crack.
    struct EdgeSample {
        Point position;
        float sharpness = 0; ///< How much of the change between the two colours happens near the crack, up to 1.
    };

    [[nodiscard]] EdgeSample sample_edge(CrackSides sides) const {
        const PixelColour left_colour = palette_.colours[labels_.at(sides.left)];
        const PixelColour right_colour = palette_.colours[labels_.at(sides.right)];
        const GridPoint across = sides.right - sides.left;
        // This is how much of the right colour a pixel has. The left pixel is at 0 steps, and the right one at 1.
        const auto fraction = [&](int steps) {
            const GridPoint pixel = sides.left + across * steps;
            if (!pixels_.contains(pixel)) return steps > 0 ? 1.0F : 0.0F;
            return as_blend(pixels_.at(pixel), left_colour, right_colour).fraction;
        };
        const double offset = std::clamp(1.5 - fraction(0) - fraction(1), 0.0, 1.0);
        return {.position = sides.left.point() + offset * across.point(),
                .sharpness = std::max(fraction(1) - fraction(0), fraction(2) - fraction(-1))};
    }

    /// Removes the crack that leaves `corner` in this direction, and returns the corner at its other end.
    GridPoint remove_crack(GridPoint corner, std::size_t direction) {
        const GridPoint next = corner + four_steps.at(direction);
        const std::size_t opposite = (direction + 2) % 4;
        cracks_(corner) ^= direction_bit(direction);
        cracks_(next) ^= direction_bit(opposite);
        return next;
    }

    /// Follows and removes cracks up to the next junction, or around a loop. Returns nothing if the edge is too soft.
    std::optional<Stroke> follow(GridPoint corner) {
        constexpr float min_mean_sharpness = 0.35F;
        const bool is_loop = junctions_(corner) == 0;
        Polyline line;
        if (!is_loop) line.push_back(corner_position(corner));
        float excess_sharpness = 0;
        std::uint8_t rarer_label = 0;
        do {
            const auto direction = static_cast<std::size_t>(std::countr_zero(cracks_(corner)));
            const CrackSides sides = sides_of_crack(corner, direction);
            const EdgeSample edge = sample_edge(sides);
            line.push_back(edge.position);
            excess_sharpness += edge.sharpness - min_mean_sharpness;
            const std::uint8_t left_label = labels_.at(sides.left);
            const std::uint8_t right_label = labels_.at(sides.right);
            rarer_label = areas_[left_label] < areas_[right_label] ? left_label : right_label;
            corner = remove_crack(corner, direction);
        } while (cracks_(corner) != 0 && junctions_(corner) == 0);
        if (excess_sharpness < 0) return std::nullopt;
        line.push_back(is_loop ? line.front() : corner_position(corner));
        return Stroke{.points = std::move(line), .colour = colour_of(palette_.colours[rarer_label])};
    }

    const Mask& labels_;
    const ColourGrid& pixels_;
    const FlatColours& palette_;
    Mask cracks_;            ///< For each corner, one bit for each direction in which a crack is still to be followed.
    Mask junctions_{Size{}}; ///< The corners at which the number of cracks was not two at the start.
    std::vector<std::size_t> areas_; ///< The number of pixels with each label.
};

} // namespace

std::vector<Stroke> region_boundaries(const Mask& labels, const Mask& excluded, const ColourGrid& pixels,
                                      const FlatColours& palette) {
    // The gap is small, so that only lines which end at the same junction are joined.
    constexpr double max_gap = 0.1;
    std::vector<Stroke> strokes = joined(CrackFollower(labels, excluded, pixels, palette).follow_all(), max_gap);
    const int smoothing_passes = is_icon_sized(pixels) ? 2 : 6;
    for (Stroke& stroke : strokes) smooth_polyline(stroke.points, smoothing_passes);
    return strokes;
}

} // namespace epi
