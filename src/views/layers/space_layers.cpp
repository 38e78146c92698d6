#include "views/layers/space_layers.hpp"

#include "draw/chain_colours.hpp"
#include "draw/space_lines.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace epi {
namespace {

/// Faint lines can be coarse. Their pieces are merged until they are this many pixels long.
constexpr double faint_piece_length = 12;

/// A part of a piece that the trail covers.
struct TrailPart {
    Point3 from;
    Point3 to;
    double age = 0; ///< The age of its middle, in periods.
    Colour colour;
};

/// Calls `use` with each part of the trail, first those of the previous period and then those of this one.
template <class Use>
void for_each_trail_part(std::span<const SpacePiece> pieces, const TrailWindow& window, const Use& use) {
    for (const double lap : {1.0, 0.0}) {
        const double now = window.time - std::floor(window.time) + lap;
        for (const SpacePiece& piece : pieces) {
            const double first = std::max(piece.begin, now - window.oldest());
            const double last = std::min(piece.end, now);
            if (!(first < last)) continue;
            const auto point_at = [&](double time) {
                return glm::mix(piece.from, piece.to, (time - piece.begin) / (piece.end - piece.begin));
            };
            use(TrailPart{.from = point_at(first),
                          .to = point_at(last),
                          .age = now - (first + last) / 2,
                          .colour = piece.colour});
        }
    }
}

class SpaceLayers {
public:
    SpaceLayers(const FrameContext& frame, const ViewTransform& view, SpaceDraw& draw)
        : frame_(frame), scale_(view.scale), builder_(draw, view), window_(frame.trail_window()),
          guide_(frame.ink(Layer::source)), trail_(frame.ink(Layer::trail)) {}

    void add_source(const SpaceGeometry& space) {
        const SpaceLineBuilder::Style style{.ink = {guide_.colour.faded(1.1), guide_.width}, .setback = 0.05};
        for (const std::vector<Point3>& line : space.source) {
            std::size_t start = 0;
            for (std::size_t end = 1; end < line.size(); ++end) {
                const bool can_grow =
                    end + 1 < line.size() && !(pixels_between(line[start], line[end + 1]) > faint_piece_length);
                if (can_grow) continue;
                builder_.add_line(line[start], line[end], style);
                start = end;
            }
        }
    }

    void add_series(std::span<const SpacePiece> pieces) {
        const Ink ink = frame_.ink(Layer::series);
        // Under a trail, the series is only a guide, and must not cut gaps in the lines behind it.
        const double halo = trail_.colour.visible() ? 0 : ink.width;
        for (const SpacePiece& piece : pieces)
            builder_.add_piece(
                piece.from, piece.to,
                {.ink = {colour_of(piece.colour, Layer::series, ink), ink.width}, .halo = halo, .setback = 0.04});
    }

    /// The newest part of the trail is wider and, on a dark background, whiter.
    void add_trail(std::span<const SpacePiece> pieces) {
        constexpr double fresh_share = 0.12; // of the trail's length
        const Palette& palette = frame_.palette;
        const double strength = palette.shows(Layer::glow) ? 1 - frame_.moment.finished : 0;
        const double fresh_length = fresh_share * std::min(1.0, window_.length);
        for_each_trail_part(pieces, window_, [&](const TrailPart& part) {
            const double fresh = strength * std::pow(std::max(0.0, 1 - part.age / fresh_length), 2);
            const Colour plain = colour_of(part.colour, Layer::trail, trail_);
            const Colour shining =
                mix(plain, Colour::hex(0xffffff, plain.alpha), palette.paper ? 0 : 0.6 * fresh * fresh);
            const Ink ink{.colour = shining.faded(opacity_at(part.age)),
                          .width = trail_.width + 0.6 * palette.swell * fresh};
            builder_.add_piece(part.from, part.to, {.ink = ink, .halo = 0.7 * trail_.width});
        });
    }

    /// A round grid beneath the curve.
    void add_floor(const SpaceGeometry& space) {
        constexpr int cells_in_radius = 4;
        const Point3 middle(space.sphere.centre.x, space.sphere.centre.y, space.floor);
        const Point3 east(0.9 * space.sphere.radius, 0, 0);
        const Point3 north(0, east.x, 0);
        const SpaceLineBuilder::Style style{.ink = {guide_.colour.faded(0.9), guide_.width}};
        builder_.add_ellipse(middle, east, north, style);
        for (int line = 1 - cells_in_radius; line < cells_in_radius; ++line) {
            const double offset = 1.0 * line / cells_in_radius;
            const double half_chord = std::sqrt(1 - offset * offset);
            builder_.add_line(middle + offset * east - half_chord * north, middle + offset * east + half_chord * north,
                              style);
            builder_.add_line(middle + offset * north - half_chord * east, middle + offset * north + half_chord * east,
                              style);
        }
    }

    /// The trail, dropped straight down onto the floor.
    void add_shadow(std::span<const SpacePiece> pieces, double floor) {
        Point3 start{};
        std::optional<Point3> last_end;
        for_each_trail_part(pieces, window_, [&](TrailPart part) {
            part.from.z = floor;
            part.to.z = floor;
            const bool continues = last_end && pixels_between(*last_end, part.from) < 1;
            if (!continues) start = part.from;
            last_end = part.to;
            if (!(pixels_between(start, part.to) > faint_piece_length)) return;
            const Colour colour = guide_.colour.faded(0.9 * opacity_at(part.age) * trail_.colour.alpha / 255);
            builder_.add_piece(start, part.to, {.ink = {colour, 0.7 * trail_.width}});
            start = part.to;
        });
    }

private:
    [[nodiscard]] double pixels_between(Point3 from, Point3 to) const { return glm::length((to - from) * scale_); }

    [[nodiscard]] double opacity_at(double age) const {
        return std::pow(std::max(0.0, 1 - age / window_.length), window_.fade);
    }

    /// A piece's colour in a layer. Its opacity counts even where its hue does not.
    [[nodiscard]] Colour colour_of(Colour of_piece, Layer layer, const Ink& ink) const {
        const std::uint32_t mask = frame_.palette.keeps_source_colours(layer) ? ~0U : ~shader::rgb_mask;
        return item_colour(of_piece.packed() & mask, ink.colour);
    }

    const FrameContext& frame_;
    double scale_;
    SpaceLineBuilder builder_;
    TrailWindow window_;
    Ink guide_;
    Ink trail_;
};

} // namespace

void add_space_layers(const FrameContext& frame, const SpaceGeometry& space, std::span<const SpacePiece> pieces,
                      const ViewTransform& view, SpaceDraw& draw) {
    // Close up, the thinned source would part from the curve, and the floor would tell nothing.
    const bool is_distant = space.sphere.radius * view.scale < 4 * view.size.height;
    const bool shows_guides = is_distant && frame.ink(Layer::source).colour.visible();
    SpaceLayers layers(frame, view, draw);
    if (shows_guides) layers.add_source(space);
    layers.add_series(pieces);
    layers.add_trail(pieces);
    if (!shows_guides) return;
    layers.add_floor(space);
    layers.add_shadow(pieces, space.floor);
}

} // namespace epi
