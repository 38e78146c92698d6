// The part of SvgPainter that paints a fill or a stroke with a <pattern>. The painted area becomes a clip, and the
// pattern's content is drawn once for each tile that the area touches.

#include "base/text.hpp"
#include "formats/svg/painter.hpp"

#include <cmath>

namespace epi {
namespace {

/// A pattern with more tiles than this in one shape is a texture, and is painted as translucent grey.
constexpr double max_tiles_in_shape = 10'000;
/// The same happens once a file's tiles have taken this many visits to elements, or this many points.
constexpr double max_pattern_visits = 200'000;
constexpr double max_pattern_points = 2'000'000;

/// How the tiles of a pattern are laid out, in the pattern's own coordinates.
struct PatternLayout {
    Box first_tile;
    Affine to_user_space;
    Affine content_to_tile; ///< Maps the content to a tile whose corner is at the origin.
};

PatternLayout pattern_layout(const HrefChain& chain, const LazyBounds& bounds, const Style& style) {
    const bool in_user_space = chain.get("patternUnits") == "userSpaceOnUse";
    const LengthContext lengths = in_user_space ? style.lengths : LengthContext::relative_to(1);
    const auto resolve = [&](const char* x, const char* y) {
        return Point(lengths.resolve(chain.get(x), LengthContext::Axis::x).value_or(0),
                     lengths.resolve(chain.get(y), LengthContext::Axis::y).value_or(0));
    };
    const Affine from_units = in_user_space ? Affine() : unit_square_to(bounds());
    const Point corner = resolve("x", "y");
    PatternLayout layout{
        .first_tile = {.low = from_units(corner), .high = from_units(corner + resolve("width", "height"))},
        .to_user_space = parse_transform(chain.get("patternTransform"))};
    if (const auto view_box = view_box_of(chain.owner_of("viewBox")))
        layout.content_to_tile =
            fit_view_box(chain.owner_of("preserveAspectRatio"), *view_box, SvgSize::of(layout.first_tile));
    else if (chain.get("patternContentUnits") == "objectBoundingBox")
        layout.content_to_tile = Affine::scaling(bounds().width(), bounds().height());
    return layout;
}

/// Returns the columns and rows of the tiles that an area touches. The box's high corner is one past the last tile.
Box tiles_under(const Box& area, const PatternLayout& layout) {
    // Editors round their numbers, so a shape may reach a little beyond the one tile that is meant to fill it.
    constexpr double max_overhang = 1e-3;
    const Affine to_tiles = (layout.to_user_space * unit_square_to(layout.first_tile)).inverse();
    const Box range = rectangle(area, to_tiles).bounds();
    const double slack_x = max_overhang * std::min(1.0, range.width());
    const double slack_y = max_overhang * std::min(1.0, range.height());
    return {.low = {std::floor(range.low.real() + slack_x), std::floor(range.low.imag() + slack_y)},
            .high = {std::ceil(range.high.real() - slack_x), std::ceil(range.high.imag() - slack_y)}};
}

} // namespace

void SvgPainter::paint_with_pattern(const Element& pattern, PaintOperation area, const LazyBounds& bounds,
                                    Style style) {
    const HrefChain chain(index(), pattern);
    const PatternLayout layout = pattern_layout(chain, bounds, style);
    const Element content = chain.owner_of_content();
    const bool has_area = layout.first_tile.width() > 0 && layout.first_tile.height() > 0;
    if (!has_area || !std::isnormal(layout.to_user_space.determinant()) || !can_expand(content)) return;

    Box reach = area.bounds();
    if (reach.empty()) return;
    const double pen_radius = area.width > 0 ? area.width / style.canvas_scale() / 2 : 0;
    reach.add_disc(reach.low, pen_radius);
    reach.add_disc(reach.high, pen_radius);
    const Box tiles = tiles_under(reach, layout);
    if (!(tiles.width() > 0 && tiles.height() > 0)) return;

    Style tile_style = index().definition_style(content, style);
    tile_style.displayed = true;
    active_definitions_.push_back(content);
    if (can_afford_tiles(content, tile_style, tiles.width() * tiles.height())) {
        apply_group_opacity(area.paint.opacity, style);
        for (Stroke& contour : area.contours) contour.transform(style.to_canvas);
        tile_style.context = style.context;
        tile_style.context.clip =
            painting_.add_clip({.steps = {{.shape = std::move(area)}}, .parent = style.context.clip});
        tile_style.to_canvas = style.to_canvas * layout.to_user_space * unit_square_to(layout.first_tile) *
                               Affine::translation(tiles.low) *
                               Affine::scaling(1 / layout.first_tile.width(), 1 / layout.first_tile.height());
        const Size counts{.width = static_cast<int>(tiles.width()), .height = static_cast<int>(tiles.height())};
        draw_tiles(content, counts, SvgSize::of(layout.first_tile), layout.content_to_tile, tile_style);
    } else {
        state().omitted.add(pattern.line(), "the tiles of a pattern that repeats too often");
        area.paint = texture_paint(area.paint.opacity);
        add_operation(std::move(area), style);
    }
    active_definitions_.pop_back();
}

bool SvgPainter::can_afford_tiles(const Element& content, const Style& style, double count) {
    if (!(count <= max_tiles_in_shape)) return false;
    if (count == 1) return true;
    const std::size_t visits_before = state().visits;
    const std::size_t points_before = state().points;
    bounds_of(content, style);
    const double visits = state().pattern_visits + count * static_cast<double>(1 + state().visits - visits_before);
    const double points = state().pattern_points + count * static_cast<double>(state().points - points_before);
    if (visits > max_pattern_visits || points > max_pattern_points) return false;
    state().pattern_visits = visits;
    state().pattern_points = points;
    return true;
}

void SvgPainter::draw_tiles(const Element& content, Size counts, SvgSize tile, const Affine& content_to_tile,
                            const Style& first_style) {
    for (int row = 0; row < counts.height; ++row)
        for (int column = 0; column < counts.width; ++column) {
            Style style = first_style;
            style.to_canvas = style.to_canvas * Affine::translation({column * tile.width, row * tile.height});
            clip_to_box(tile.box(), style);
            style.to_canvas = style.to_canvas * content_to_tile;
            visit_content(content, style);
        }
}

} // namespace epi
