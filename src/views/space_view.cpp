#include "base/limits.hpp"
#include "draw/chain_colours.hpp"
#include "draw/space_lines.hpp"
#include "series/synthesis.hpp"
#include "views/request.hpp"

#include <glm/common.hpp>

#include <utility>

namespace epi {
namespace {

Colour piece_colour(const SpacePiece& piece, Colour ink, bool own_colours) {
    return own_colour(piece.colour.packed() & (own_colours ? ~0U : ~shader::rgb_mask), ink);
}

/// A round grid, on which the shadow falls.
void add_floor(SpaceLineBuilder& loom, const Space& space, const Ink& ink) {
    constexpr int lines = 4;
    const Point3 middle(space.centre.x, space.centre.y, space.floor);
    const Point3 east(0.9 * space.radius, 0, 0);
    const Point3 north(0, east.x, 0);
    const SpaceLineBuilder::Yarn yarn{{ink.colour.faded(0.9), ink.width}};
    loom.add_ellipse(middle, east, north, yarn);
    for (int line = 1 - lines; line < lines; ++line) {
        const double side = 1.0 * line / lines;
        const double reach = std::sqrt(1 - side * side);
        loom.add_line(middle + side * east - reach * north, middle + side * east + reach * north, yarn);
        loom.add_line(middle + side * north - reach * east, middle + side * north + reach * east, yarn);
    }
}

/// Calls `use` with each end of each piece that the window shows, and the age of its middle.
template <class Use>
void for_each_shown(const std::vector<SpacePiece>& pieces, const TrailWindow& window, const Use& use) {
    const double now = window.time - std::floor(window.time);
    for (const double lap : {1.0, 0.0})
        for (const SpacePiece& piece : pieces) {
            const double first = std::max(piece.begin, now + lap - window.oldest());
            const double last = std::min(piece.end, now + lap);
            const auto at = [&](double time) {
                return glm::mix(piece.from, piece.to, (time - piece.begin) / (piece.end - piece.begin));
            };
            if (first < last) use(piece, at(first), at(last), now + lap - (first + last) / 2);
        }
}

} // namespace

void Composer::Request::add_space_lines(const Space& space, const std::vector<SpacePiece>& pieces,
                                        const ViewTransform& view, SpaceDraw& draw) const {
    constexpr double fresh_share = 0.12;
    SpaceLineBuilder loom(draw, view);
    const Ink guide = ink(Layer::source);
    const Ink series = ink(Layer::series);
    const Ink trail = ink(Layer::trail);
    // Closer up, the thinned source would part from the curve, and the floor would say nothing.
    const bool afar = space.radius * view.scale < 4 * view.size.height && guide.colour.visible();
    // Faint lines can be coarse.
    const auto is_far = [&](Point3 from, Point3 to, double pixels) {
        return glm::length((to - from) * view.scale) > pixels;
    };
    for (const std::vector<Point3>& line : space.source)
        for (std::size_t kept = 0, next = 1; next < line.size() && afar; ++next)
            if (next + 1 == line.size() || is_far(line[kept], line[next + 1], 12))
                loom.add_line(line[std::exchange(kept, next)], line[next],
                              {{guide.colour.faded(1.1), guide.width}, 0, 0.05});
    for (const SpacePiece& piece : pieces)
        loom.add_piece(
            piece.from, piece.to,
            {{piece_colour(piece, series.colour, palette.own_colours[index_of(Layer::series)]), series.width},
             trail.colour.visible() ? 0 : series.width,
             0.04});
    const TrailWindow window = trail_window();
    const auto faded = [&](double age) { return std::pow(std::max(0.0, 1 - age / window.length), window.fade); };
    const double freshness = palette.shows(Layer::glow) ? 1 - moment.finished : 0;
    for_each_shown(pieces, window, [&](const SpacePiece& piece, Point3 from, Point3 to, double age) {
        const double fresh =
            freshness * std::pow(std::max(0.0, 1 - age / (fresh_share * std::min(1.0, window.length))), 2);
        const Colour colour = piece_colour(piece, trail.colour, palette.own_colours[index_of(Layer::trail)]);
        const Colour shining =
            mix(colour, Colour::hex(0xffffff, colour.alpha), palette.paper ? 0 : 0.6 * fresh * fresh);
        loom.add_piece(from, to,
                       {{shining.faded(faded(age)), trail.width + 0.6 * palette.swell * fresh}, 0.7 * trail.width});
    });
    if (!afar) return;
    add_floor(loom, space, guide);
    Point3 kept(infinity);
    Point3 last(infinity);
    for_each_shown(pieces, window, [&](const SpacePiece& /*piece*/, Point3 from, Point3 to, double age) {
        from.z = to.z = space.floor;
        if (!(glm::length((from - std::exchange(last, to)) * view.scale) < 1)) kept = from;
        if (is_far(kept, to, 12))
            loom.add_piece(std::exchange(kept, to), to,
                           {{guide.colour.faded(0.9 * faded(age) * trail.colour.alpha / 255), 0.7 * trail.width}});
    });
}

void Composer::add_space(const Request& request, const Space& space, const ChainDraw& radii, Viewport& viewport) {
    ChainDraw chain = smoothed_chain(request, space.axes, smoothed_axes_);
    chain.highlighted = radii.highlighted;
    chain.highlight = radii.highlight;
    const Trail trail = trail_.trail(chain, viewport.view.scale, request.deadline);
    // Stale tables may still be those of a curve in the plane.
    if (!trail.tables || trail.tables->plan().series->curves.size() % axis_count != 0) return;
    chain.series = trail.tables->plan().series;
    chain.count = std::min(trail.tables->plan().count, limits::space_circles);
    SpaceDraw& draw = viewport.space.emplace(SpaceDraw{{space.centre, space.radius, request.moment.angles}, chain});
    draw.ground = request.palette.background;
    draw.tapers = !request.scene.look.line_width;
    for (std::size_t curve = 0; curve < chain.series->curves.size() / axis_count; ++curve)
        draw.tips.push_back(spot_at(*trail.tables, curve, chain.time - std::floor(chain.time)));
    if (request.moment.follow != 0) {
        Point3 followed = draw.tips.front();
        const std::size_t joint = request.scene.camera.joint;
        for (int axis = 0; axis < 3 && joint != automatic_count && joint < chain.count; ++axis)
            followed[axis] = sum_at({chain.series->curves[axis].first(joint)}, chain.time).real();
        viewport.view.centre = request.drawn_towards(draw.lens(followed).place, viewport.view.centre);
    }

    ViewTransform view = rounded_view(viewport.view);
    const bool whole = space.radius * view.scale < 2 * std::max(view.size.width, view.size.height);
    if (whole) view.centre = {};
    const auto lens = whole ? std::nullopt : std::optional(draw.lens);
    const LineStyle style = request.style();
    const auto pieces =
        space_pieces_.get({Identity(trail.tables), view, lens, style}, request.deadline,
                          [=](const std::vector<SpacePiece>* /*previous*/, const Cancellation& cancellation) {
                              return space_pieces(*trail.tables, view, lens, style, cancellation);
                          });
    if (pieces) request.add_space_lines(space, *pieces, viewport.view, draw);
}

} // namespace epi
