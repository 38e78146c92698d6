#include "views/layers/space_layers.hpp"

#include "views/line_sets.hpp"

#include <algorithm>
#include <cmath>
#include <space_look.h>

namespace epi {
namespace {

/// Cuts guides into pieces that suit one scale.
struct GuideCutter {
    double scale = 1;
    double longest_piece = shader::longest_space_piece; ///< In pixels.
    SpacePieces pieces;

    [[nodiscard]] double pixels_between(Point3 from, Point3 to) const { return glm::length((to - from) * scale); }

    void add_line(Point3 from, Point3 to) {
        const double pixels = pixels_between(from, to);
        if (!(pixels > shader::shortest_space_line)) return;
        const int steps = static_cast<int>(std::ceil(pixels / longest_piece));
        for (int step = 0; step < steps; ++step)
            pieces.push_back(
                {.from = glm::mix(from, to, 1.0 * step / steps), .to = glm::mix(from, to, (step + 1.0) / steps)});
    }

    /// Short edges are merged.
    void add_polyline(const std::vector<Point3>& line) {
        std::size_t start = 0;
        for (std::size_t end = 1; end < line.size(); ++end) {
            const bool can_grow =
                end + 1 < line.size() && !(pixels_between(line[start], line[end + 1]) > shader::faint_piece_length);
            if (can_grow) continue;
            add_line(line[start], line[end]);
            start = end;
        }
    }

    void add_level_circle(Point3 middle, double radius) {
        const double pixels = radius * scale;
        const double least_steps = shader::ellipse_steps(static_cast<float>(pixels));
        const int steps = static_cast<int>(std::ceil(std::max(least_steps, tau * pixels / longest_piece)));
        const auto point = [&](int step) {
            const Point offset = std::polar(radius, tau * step / steps);
            return middle + Point3(offset.real(), offset.imag(), 0);
        };
        for (int step = 0; step < steps; ++step) pieces.push_back({.from = point(step), .to = point(step + 1)});
    }
};

SpacePieces source_pieces(const SpaceGeometry& space, double scale) {
    // The pieces of a very long source are made longer, so that there are about this many.
    constexpr double most_pieces = 1 << 17;
    GuideCutter cutter{.scale = scale};
    double pixels = 0;
    for (const std::vector<Point3>& line : space.source)
        for (std::size_t end = 1; end < line.size(); ++end) pixels += cutter.pixels_between(line[end - 1], line[end]);
    cutter.longest_piece = std::max(cutter.longest_piece, pixels / most_pieces);
    for (const std::vector<Point3>& line : space.source) cutter.add_polyline(line);
    return std::move(cutter.pieces);
}

/// A round grid beneath the curve.
SpacePieces floor_pieces(const SpaceGeometry& space, double scale) {
    constexpr int cells_in_radius = 4;
    const Point3 middle(space.sphere.centre.x, space.sphere.centre.y, space.floor);
    const Point3 east(0.9 * space.sphere.radius, 0, 0);
    const Point3 north(0, east.x, 0);
    GuideCutter cutter{.scale = scale};
    cutter.add_level_circle(middle, east.x);
    for (int line = 1 - cells_in_radius; line < cells_in_radius; ++line) {
        const double offset = 1.0 * line / cells_in_radius;
        const double half_chord = std::sqrt(1 - offset * offset);
        cutter.add_line(middle + offset * east - half_chord * north, middle + offset * east + half_chord * north);
        cutter.add_line(middle + offset * north - half_chord * east, middle + offset * north + half_chord * east);
    }
    return std::move(cutter.pieces);
}

SpaceLayer series_layer(const FrameContext& frame, const std::shared_ptr<const SpacePieces>& curve) {
    const Ink ink = frame.ink(Layer::series);
    return {.pieces = curve,
            .ink = ink,
            .uses_piece_colours = frame.palette.keeps_source_colours(Layer::series),
            // Under a trail, the series is only a guide, and must not cut gaps in the lines behind it.
            .halo = frame.ink(Layer::trail).colour.visible() ? 0 : ink.width,
            .setback = 0.04};
}

/// The newest part of the trail is wider and, on a dark background, whiter.
SpaceLayer trail_layer(const FrameContext& frame, const std::shared_ptr<const SpacePieces>& curve) {
    constexpr double fresh_share = 0.12; // of the trail's length
    const Palette& palette = frame.palette;
    const Ink ink = frame.ink(Layer::trail);
    const TrailWindow window = frame.trail_window();
    const double strength = palette.shows(Layer::glow) ? 1 - frame.moment.finished : 0;
    return {.pieces = curve,
            .ink = ink,
            .uses_piece_colours = palette.keeps_source_colours(Layer::trail),
            .halo = 0.7 * ink.width,
            .trail = window,
            .fresh = {.length = fresh_share * std::min(1.0, window.length),
                      .swell = 0.6 * palette.swell * strength,
                      .shine = palette.paper ? 0 : 0.6 * strength * strength}};
}

/// The trail, dropped straight down onto the floor.
SpaceLayer shadow_layer(const FrameContext& frame, const std::shared_ptr<const SpacePieces>& curve, double floor) {
    const Ink trail = frame.ink(Layer::trail);
    return {.pieces = curve,
            .ink = {frame.ink(Layer::source).colour.faded(0.9 * trail.colour.alpha / 255), 0.7 * trail.width},
            .trail = frame.trail_window(),
            .floor = floor};
}

} // namespace

std::vector<SpaceLayer> SpaceLayers::layers(const FrameContext& frame, const std::shared_ptr<const SpacePieces>& curve,
                                            const ViewTransform& view) {
    const auto& space = std::get<SpaceGeometry>(frame.model->geometry);
    const Ink guide = frame.ink(Layer::source);
    // Close up, the thinned source would part from the curve, and the floor would tell nothing.
    const bool is_distant = space.sphere.radius * view.scale < 4 * view.size.height;
    if (!is_distant || !guide.colour.visible()) return {series_layer(frame, curve), trail_layer(frame, curve)};

    const double scale = rounded_view(view).scale;
    const std::shared_ptr<const Guides> guides = guides_.get({Identity(frame.model), scale}, [&] {
        return Guides{.source = source_pieces(space, scale), .floor = floor_pieces(space, scale)};
    });
    return {{.pieces = {guides, &guides->source}, .ink = {guide.colour.faded(1.1), guide.width}, .setback = 0.05},
            series_layer(frame, curve),
            trail_layer(frame, curve),
            {.pieces = {guides, &guides->floor}, .ink = {guide.colour.faded(0.9), guide.width}},
            shadow_layer(frame, curve, space.floor)};
}

} // namespace epi
