#include "tracing/boundaries.hpp"
#include "curve/cutting.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <bit>

namespace epi {
namespace {

/// Walks along the cracks between pixels. Corner (x, y) is the top left of pixel (x, y).
class CrackWalker {
public:
    CrackWalker(const Mask& labels, const Mask& covered, const Pixels& pixels, const FlatColours& palette)
        : labels_(labels), pixels_(pixels), palette_(palette), cracks_({labels.size.width + 1, labels.size.height + 1}),
          areas_(palette.colours.size()) {
        for (const std::uint8_t label : labels.values) ++areas_[label];
        areas_.front() = SIZE_MAX;
        for (int y = 0; y < cracks_.size.height; ++y)
            for (int x = 0; x < cracks_.size.width; ++x)
                for (std::size_t way = 0; way < 4; ++way) {
                    const auto [left, right] = beside({x, y}, way);
                    if (labels.at(left.x, left.y) != labels.at(right.x, right.y) && covered.at(left.x, left.y) == 0 &&
                        covered.at(right.x, right.y) == 0)
                        cracks_(x, y) |= static_cast<std::uint8_t>(1U << way);
                }
        junctions_ = mapped(cracks_, [](std::uint8_t ways) -> std::uint8_t { return std::popcount(ways) != 2; });
    }

    std::vector<Stroke> walk_all() {
        std::vector<Stroke> strokes;
        for (const bool loops : {false, true})
            for (int y = 0; y < cracks_.size.height; ++y)
                for (int x = 0; x < cracks_.size.width; ++x)
                    while (cracks_(x, y) != 0 && (loops || junctions_(x, y) != 0))
                        if (auto stroke = walk({x, y})) strokes.push_back(std::move(*stroke));
        return strokes;
    }

private:
    /// The two pixels along the crack that leaves a corner by one of the four steps.
    static std::pair<Point3, Point3> beside(Point3 corner, std::size_t way) {
        constexpr std::array<Point3, 4> round_corner{{{0, -1}, {0, 0}, {-1, 0}, {-1, -1}}};
        const Point3 left = round_corner.at(way);
        const Point3 right = round_corner.at((way + 1) % 4);
        return {{corner.x + left.x, corner.y + left.y}, {corner.x + right.x, corner.y + right.y}};
    }

    std::optional<Stroke> walk(Point3 at) {
        const auto corner_point = [](Point3 corner) { return Point(corner.x - 0.5, corner.y - 0.5); };
        const bool loop = junctions_(at.x, at.y) == 0;
        Polyline line;
        if (!loop) line.push_back(corner_point(at));
        float sharpness = 0;
        std::uint8_t rarer = 0;
        do {
            const auto way = static_cast<std::size_t>(std::countr_zero(cracks_(at.x, at.y)));
            const auto [left, right] = beside(at, way);
            const std::uint8_t own = labels_.at(left.x, left.y);
            const std::uint8_t other = labels_.at(right.x, right.y);
            const Point3 across{right.x - left.x, right.y - left.y};
            const auto share = [&, from = left](int steps) {
                const Point3 spot{from.x + steps * across.x, from.y + steps * across.y};
                if (!pixels_.contains(spot.x, spot.y)) return steps > 0 ? 1.0F : 0.0F;
                return as_blend(pixels_.at(spot.x, spot.y), palette_.colours[own], palette_.colours[other]).share;
            };
            sharpness += std::max(share(1) - share(0), share(2) - share(-1)) - 0.35F;
            const double crossing = std::clamp(1.5 - share(0) - share(1), 0.0, 1.0);
            line.emplace_back(left.x + crossing * across.x, left.y + crossing * across.y);
            rarer = areas_[own] < areas_[other] ? own : other;
            cracks_(at.x, at.y) ^= static_cast<std::uint8_t>(1U << way);
            at = {at.x + four_steps.at(way).x, at.y + four_steps.at(way).y};
            cracks_(at.x, at.y) ^= static_cast<std::uint8_t>(1U << (way + 2) % 4);
        } while (cracks_(at.x, at.y) != 0 && junctions_(at.x, at.y) == 0);
        if (sharpness < 0) return std::nullopt;
        line.push_back(loop ? line.front() : corner_point(at));
        return Stroke{std::move(line), {}, colour_of(palette_.colours[rarer])};
    }

    const Mask& labels_;
    const Pixels& pixels_;
    const FlatColours& palette_;
    Mask cracks_; ///< at each corner, a bit for each step that follows a crack not yet walked
    Mask junctions_{{}};
    std::vector<std::size_t> areas_;
};

} // namespace

std::vector<Stroke> boundaries(const Mask& labels, const Mask& covered, const Pixels& pixels,
                               const FlatColours& palette) {
    std::vector<Stroke> strokes = joined(CrackWalker(labels, covered, pixels, palette).walk_all(), 0.1);
    for (Stroke& stroke : strokes) smooth(stroke.points, std::max(pixels.size.width, pixels.size.height) > 200 ? 6 : 2);
    return strokes;
}

} // namespace epi
