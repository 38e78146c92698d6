#include "tracing/photograph.hpp"
#include "curve/cutting.hpp"
#include "system/parallel.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

constexpr double most_ink = 16; // the lines' length in all, in sides of the picture
constexpr std::size_t most_lines = 90;

/// The rolling guidance filter (Zhang and others, 2014): texture is blurred away, and what edges are left grow sharp
/// again.
Pixels without_texture(const Pixels& photo, int reach, const Cancellation& cancellation) {
    Pixels guide(photo.size);
    for (int round = 0; round < 4; ++round) {
        cancellation.check();
        Pixels next(photo.size);
        parallel_each(static_cast<std::size_t>(photo.size.height), 16, [&](std::size_t row) {
            const auto y = static_cast<int>(row);
            for (int x = 0; x < photo.size.width; ++x) {
                Tint sum{};
                float total = 0;
                for (int down = -reach; down <= reach; ++down)
                    for (int across = -reach; across <= reach; ++across) {
                        const float near = 1 - static_cast<float>(down * down + across * across) /
                                                   static_cast<float>((reach + 1) * (reach + 1));
                        const Tint gap = (guide.nearest(x + across, y + down) - guide.at(x, y)) / 0.12F;
                        const float weight =
                            std::max(near, 0.0F) / ((1 + glm::dot(gap, gap)) * (1 + glm::dot(gap, gap)));
                        sum += photo.nearest(x + across, y + down) * weight;
                        total += weight;
                    }
                next(x, y) = sum / total;
            }
        });
        guide = std::move(next);
    }
    return guide;
}

/// The steepest change of colour (Di Zenzo, 1986), where it is at its greatest across the edge; 0 elsewhere.
Field colour_ridges(const Pixels& photo, double sigma) {
    Grid<Point> doubled(photo.size); // slopes with their angles doubled, so that opposite ones add up
    Field energy(photo.size);
    for (int channel = 0; channel < 4; ++channel) {
        const Field soft = blurred(mapped(photo, [channel](Tint tint) { return tint[channel]; }), sigma);
        for (int y = 0; y < photo.size.height; ++y)
            for (int x = 0; x < photo.size.width; ++x) {
                const Point slope(soft.nearest(x + 1, y) - soft.nearest(x - 1, y),
                                  soft.nearest(x, y + 1) - soft.nearest(x, y - 1));
                doubled(x, y) += times(slope, slope);
                energy(x, y) += static_cast<float>(dot(slope, slope));
            }
    }
    Field ridges(photo.size);
    for (int y = 2; y < photo.size.height - 2; ++y)
        for (int x = 2; x < photo.size.width - 2; ++x) {
            const Point way = std::polar(1.3, std::arg(doubled(x, y)) / 2);
            const auto across = static_cast<int>(std::lround(way.real()));
            const auto down = static_cast<int>(std::lround(way.imag()));
            if (energy(x, y) > energy(x + across, y + down) && energy(x, y) >= energy(x - across, y - down))
                ridges(x, y) = std::sqrt(energy(x, y));
        }
    return ridges;
}

} // namespace

std::vector<Stroke> trace_photograph(const Pixels& photo, const Cancellation& cancellation) {
    const int side = std::max(photo.size.width, photo.size.height);
    const Field ridges =
        colour_ridges(without_texture(photo, std::clamp(side / 150, 1, 5), cancellation), std::max(1.0, side / 400.0));
    std::vector<float> heights;
    std::ranges::copy_if(ridges.values, std::back_inserter(heights), [](float height) { return height > 0.015F; });
    if (heights.empty()) return {};
    const float strong = std::max(0.03F, 0.28F * quantile(heights, 0.97));
    Mask edges = hysteresis(ridges, 0.45F * strong, strong);
    // A plain picture has room for its pale edges too.
    if (const float pale = std::max(0.06F, strong / 3); pale < strong && std::ranges::count(edges.values, 1) < 4 * side)
        edges = hysteresis(ridges, 0.6F * pale, pale);
    std::vector<Stroke> pieces;
    for (Polyline& line : centre_lines(std::move(edges), cancellation))
        if (line.size() > 5) pieces.push_back({std::move(line)});

    std::vector<std::pair<double, Stroke>> ranked;
    for (Stroke& stroke : joined(std::move(pieces), 2 + side / 300.0)) {
        double contrast = 0;
        for (const Point z : stroke.points)
            contrast += std::sqrt(ridges.at(static_cast<int>(z.real()), static_cast<int>(z.imag())));
        // An eye is short, but it is what one looks for; so length counts less than in proportion.
        const double merit = contrast / std::pow(stroke.points.size(), 0.4);
        if (stroke.bounds().size() >= 0.02 * side) ranked.emplace_back(merit, std::move(stroke));
    }
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& line) { return line.first; });
    std::vector<Stroke> strokes;
    double ink = 0;
    for (auto& [merit, stroke] : ranked) {
        if (ink > most_ink * side || strokes.size() == most_lines) break;
        ink += static_cast<double>(stroke.points.size());
        smooth(stroke.points, 10 + side / 60);
        strokes.push_back(std::move(stroke));
    }
    return strokes;
}

} // namespace epi
