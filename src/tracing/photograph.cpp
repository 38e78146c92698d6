// Texture is removed first, by the rolling guidance filter (Zhang and others, 2014). Its first pass is a plain blur.
// Each later pass is a joint bilateral filter that is guided by the pass before, so the edges that survived the blur
// become sharp again. Edges are then found as in Canny's detector, but from the gradient of all colour channels
// together (Di Zenzo, 1986). They are thinned, joined and ranked, and only the best are kept.
#include "tracing/photograph.hpp"
#include "curve/cutting.hpp"
#include "system/parallel.hpp"
#include "tracing/edges.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

/// Returns the mean of the photo around a pixel. Pixels count more if they are near, and if their colours in `guide`
/// are similar to this pixel's.
PixelColour joint_bilateral_mean(const ColourGrid& photo, const ColourGrid& guide, int x, int y, int radius) {
    constexpr float colour_scale = 0.12F;
    PixelColour sum{};
    float total_weight = 0;
    for (int dy = -radius; dy <= radius; ++dy)
        for (int dx = -radius; dx <= radius; ++dx) {
            const float nearness =
                1 - static_cast<float>(dy * dy + dx * dx) / static_cast<float>((radius + 1) * (radius + 1));
            const PixelColour difference = (guide.clamped(x + dx, y + dy) - guide.at(x, y)) / colour_scale;
            const float dissimilarity = 1 + glm::dot(difference, difference);
            const float weight = std::max(nearness, 0.0F) / (dissimilarity * dissimilarity);
            sum += photo.clamped(x + dx, y + dy) * weight;
            total_weight += weight;
        }
    return sum / total_weight;
}

ColourGrid without_texture(const ColourGrid& photo, int radius, const Cancellation& cancellation) {
    constexpr int passes = 4;
    constexpr std::size_t rows_per_task = 16;
    ColourGrid guide(photo.size);
    for (int pass = 0; pass < passes; ++pass) {
        cancellation.check();
        ColourGrid next(photo.size);
        parallel_each(static_cast<std::size_t>(photo.size.height), rows_per_task, [&](std::size_t row) {
            const auto y = static_cast<int>(row);
            for (int x = 0; x < photo.size.width; ++x) next(x, y) = joint_bilateral_mean(photo, guide, x, y, radius);
        });
        guide = std::move(next);
    }
    return guide;
}

/// Returns the magnitude of the colour gradient where it is a maximum across the edge, and 0 elsewhere.
Field colour_gradient_maxima(const ColourGrid& photo, double sigma) {
    // Squaring a gradient as a complex number doubles its angle, so opposite gradients add up and do not cancel.
    Grid<Point> squared_gradients(photo.size);
    Field energy(photo.size);
    for (int channel = 0; channel < 4; ++channel) {
        const Field values = blurred(mapped(photo, [channel](PixelColour colour) { return colour[channel]; }), sigma);
        for (int y = 0; y < photo.size.height; ++y)
            for (int x = 0; x < photo.size.width; ++x) {
                const Point gradient = gradient_at(values, x, y);
                squared_gradients(x, y) += times(gradient, gradient);
                energy(x, y) += static_cast<float>(dot(gradient, gradient));
            }
    }
    constexpr int margin = 2;
    Field maxima(photo.size);
    for (int y = margin; y < photo.size.height - margin; ++y)
        for (int x = margin; x < photo.size.width - margin; ++x) {
            const GridPoint pixel{x, y};
            const double angle = std::arg(squared_gradients(pixel)) / 2;
            const GridPoint step = nearest_grid_point(std::polar(neighbour_step_length, angle));
            if (energy(pixel) > energy(pixel + step) && energy(pixel) >= energy(pixel - step))
                maxima(pixel) = std::sqrt(energy(pixel));
        }
    return maxima;
}

/// Chooses edges by hysteresis, with thresholds that suit the picture. Returns nothing if the picture has only noise.
std::optional<Mask> strong_edges(const Field& maxima) {
    constexpr float max_noise = 0.015F;
    std::vector<float> magnitudes;
    std::ranges::copy_if(maxima.values, std::back_inserter(magnitudes), [](float value) { return value > max_noise; });
    if (magnitudes.empty()) return std::nullopt;
    const float threshold = std::max(0.03F, 0.28F * quantile(magnitudes, 0.97));
    Mask edges = hysteresis(maxima, 0.45F * threshold, threshold);

    // A picture with few strong edges has room for its faint edges too.
    const float faint_threshold = std::max(0.06F, threshold / 3);
    const int min_edge_pixels = 4 * maxima.longer_side();
    if (faint_threshold < threshold && std::ranges::count(edges.values, 1) < min_edge_pixels)
        edges = hysteresis(maxima, 0.6F * faint_threshold, faint_threshold);
    return edges;
}

/// Turns the pixels of edges into lines, and joins these across small gaps.
std::vector<Stroke> link_edges(Mask edges, const Cancellation& cancellation) {
    constexpr std::size_t min_points = 6;
    const double max_gap = 2 + edges.longer_side() / 300.0;
    std::vector<Stroke> pieces;
    for (Polyline& line : centre_lines(std::move(edges), cancellation))
        if (line.size() >= min_points) pieces.push_back({.points = std::move(line)});
    return joined(std::move(pieces), max_gap);
}

struct ScoredEdge {
    double score = 0;
    Stroke stroke;
};

/// Drops the tiny edges, and sorts the others so that the long ones with high contrast come first.
std::vector<ScoredEdge> rank_edges(std::vector<Stroke> edges, const Field& maxima) {
    // The outline of an eye is short but important, so the score grows more slowly than the length.
    constexpr double length_discount = 0.4;
    const double min_size = 0.02 * maxima.longer_side();
    std::vector<ScoredEdge> ranked;
    for (Stroke& stroke : edges) {
        double contrast = 0;
        for (const Point point : stroke.points)
            contrast += std::sqrt(maxima.at(static_cast<int>(point.real()), static_cast<int>(point.imag())));
        const double score = contrast / std::pow(stroke.points.size(), length_discount);
        if (stroke.bounds().size() >= min_size) ranked.push_back({.score = score, .stroke = std::move(stroke)});
    }
    std::ranges::stable_sort(ranked, std::greater<>(), &ScoredEdge::score);
    return ranked;
}

} // namespace

std::vector<Stroke> trace_photograph(const ColourGrid& photo, const Cancellation& cancellation) {
    const int side = photo.longer_side();
    const int texture_radius = std::clamp(side / 150, 1, 5);
    const double sigma = std::max(1.0, side / 400.0);
    const Field maxima = colour_gradient_maxima(without_texture(photo, texture_radius, cancellation), sigma);
    std::optional<Mask> edges = strong_edges(maxima);
    if (!edges) return {};

    constexpr std::size_t max_strokes = 90;
    const double max_total_length = 16.0 * side;
    const int smoothing_passes = 10 + side / 60;
    std::vector<Stroke> strokes;
    double total_length = 0;
    for (ScoredEdge& edge : rank_edges(link_edges(std::move(*edges), cancellation), maxima)) {
        if (total_length > max_total_length || strokes.size() == max_strokes) break;
        // The points are about one pixel apart.
        total_length += static_cast<double>(edge.stroke.points.size());
        smooth_polyline(edge.stroke.points, smoothing_passes);
        strokes.push_back(std::move(edge.stroke));
    }
    return strokes;
}

} // namespace epi
