// The part of SvgPainter that turns shapes and text into fills and strokes.
#include "formats/svg/painter.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "curve/cutting.hpp"
#include "formats/svg/shapes.hpp"

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

/// A line with more dashes than this looks solid, and is drawn solid.
constexpr double max_svg_dashes = 2000;

/// Returns the lengths in `stroke-dasharray`, or an empty list if one of them is invalid or negative.
std::vector<double> parse_dash_array(const Style& style) {
    std::vector<double> pattern;
    bool valid = true;
    for (const std::string_view word : words(style.get("stroke-dasharray"), " ,\t\n")) {
        const auto value = style.lengths.resolve(word, LengthContext::Axis::diagonal);
        if (value && *value >= 0)
            pattern.push_back(*value);
        else
            valid = false;
    }
    if (!valid) pattern.clear();
    return pattern;
}

/// Cuts the contours into the style's dashes. They are returned unchanged if the line is solid.
std::vector<Stroke> dashed(const Element& shape, std::vector<Stroke> contours, const Style& style, double width) {
    std::vector<double> pattern = parse_dash_array(style);
    double period = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    if (!(period > 0)) return contours;
    // SVG repeats a list of odd length, so that dashes and gaps alternate.
    if (pattern.size() % 2 != 0) {
        const std::vector<double> copy = pattern;
        pattern.insert(pattern.end(), copy.begin(), copy.end());
        period *= 2;
    }

    // If the shape has a `pathLength`, the pattern is measured in the units that give the shape that length.
    double total_length = 0;
    for (const Stroke& contour : contours) total_length += ArcLengthTable(contour).length();
    const auto path_length = parse_number(trim(shape.attribute("pathLength").value_or("")));
    const double scale = path_length && *path_length > 0 ? total_length / *path_length : 1;
    double offset = style.length("stroke-dashoffset").value_or(0) * scale;
    const double dashes_and_gaps = total_length * static_cast<double>(pattern.size()) / (period * scale);
    const bool overflows = !std::isfinite(period * scale * 2 + offset);
    if (!(dashes_and_gaps < 2 * max_svg_dashes) || overflows) return contours;
    for (double& part : pattern) part *= scale;

    // Round and square caps lengthen each dash by the width, so a dash of length zero becomes a dot.
    const std::string_view cap = style.get("stroke-linecap");
    if (cap == "round" || cap == "square") {
        for (std::size_t i = 0; i < pattern.size(); i += 2) {
            const double growth = std::min(width, pattern[i + 1]);
            pattern[i] += growth;
            pattern[i + 1] -= growth;
        }
        offset += std::min(width, pattern.front()) / 2;
    }
    std::vector<Stroke> dashes;
    for (const Stroke& contour : contours)
        std::ranges::move(dashes_of(contour, pattern, offset), std::back_inserter(dashes));
    return dashes;
}

PaintOperation::LineCap parse_line_cap(std::string_view value) {
    if (value == "round") return PaintOperation::LineCap::round;
    return value == "square" ? PaintOperation::LineCap::square : PaintOperation::LineCap::butt;
}

PaintOperation::LineJoin parse_line_join(std::string_view value) {
    if (value == "round") return PaintOperation::LineJoin::round;
    return value == "bevel" ? PaintOperation::LineJoin::bevel : PaintOperation::LineJoin::mitre;
}

/// Returns a fill of the contours, which has no paint yet.
PaintOperation fill_operation(std::vector<Stroke> contours, const Style& style) {
    std::ranges::for_each(contours, &Stroke::close);
    const bool in_clip = style.context.purpose == Style::Context::Purpose::clip;
    return {.contours = std::move(contours),
            .kind = PaintOperation::Kind::fill,
            .even_odd = style.get(in_clip ? "clip-rule" : "fill-rule") == "evenodd"};
}

Box svg_contour_bounds(const std::vector<Stroke>& contours) {
    Box box;
    for (const Stroke& contour : contours) box.add(contour.bounds());
    return box;
}

} // namespace

void SvgPainter::draw(const Element& element, const Style& style) {
    const std::string_view name = element.name();
    if (name == "text") {
        // A hidden <text> may contain a visible <tspan>.
        draw_text(element, style);
        return;
    }
    if (!style.visible) return;
    if (is_shape(name)) draw_shape(element, style);
    if (name == "image" && style.context.purpose != Purpose::clip) draw_image(element, style);
    // HTML may paint without any text, as Figma's conic gradients do.
    const bool has_html = name == "foreignObject" && !element.children().empty();
    if (has_html || (is_text(name) && !trim(element.text()).empty()))
        state().omitted.add(element.line(), "flowed text or HTML, which must be converted to paths");
}

void SvgPainter::draw_shape(const Element& shape, const Style& style) {
    const std::vector<Stroke> contours = contours_of(shape, style);
    if (contours.empty()) return;
    fill_and_stroke(shape, contours, style, [&] { return svg_contour_bounds(contours); });
    const std::string_view name = shape.name();
    const bool takes_markers = name == "path" || name == "line" || name == "polyline" || name == "polygon";
    if (takes_markers && style.context.purpose == Purpose::picture) draw_markers(contours, style);
}

void SvgPainter::draw_text(const Element& text, const Style& style) {
    const LaidOutText layout = text_layout_.lay_out(text, style, index(), state());
    // A gradient spans the whole text, not each glyph.
    Box bounds;
    for (const PlacedGlyph& glyph : layout.glyphs) bounds.add(svg_contour_bounds(glyph.contours));
    for (const PlacedGlyph& glyph : layout.glyphs)
        fill_and_stroke(text, glyph.contours, layout.styles[glyph.style], [&] { return bounds; });
}

void SvgPainter::fill_and_stroke(const Element& element, const std::vector<Stroke>& contours, const Style& style,
                                 const LazyBounds& bounds) {
    if (style.context.purpose != Purpose::picture) {
        // Clip paths and bounding boxes use the geometry alone, whatever its paint is.
        add_fill(element, contours, {.colour = Colour::hex(0xffffff)}, style);
        return;
    }
    const auto fill = [&] {
        if (element.name() == "line" || style.fill == "none") return;
        paint_area(element, fill_operation(contours, style), style.fill, style.opacity("fill-opacity"), style, bounds);
    };
    const auto stroke = [&] {
        if (style.zero_stroke_width || style.stroke == "none") return;
        paint_area(element, pen_operation(element, contours, style), style.stroke, style.opacity("stroke-opacity"),
                   style, bounds);
    };
    // A word that is missing is found at npos, and so comes last.
    const std::string_view order = style.get("paint-order");
    const bool stroke_first = order.find("stroke") < order.find("fill");
    if (stroke_first) stroke();
    fill();
    if (!stroke_first) stroke();
}

void SvgPainter::paint_area(const Element& element, PaintOperation area, std::string_view value, float opacity,
                            const Style& style, const LazyBounds& bounds) {
    if (opacity == 0) return;
    if (value.starts_with("context-")) value = value == "context-fill" ? style.context_fill : style.context_stroke;
    const auto server = index().find_url(value);
    if (server && server->name() == "pattern") {
        area.paint.opacity = opacity;
        paint_with_pattern(*server, std::move(area), bounds, style);
        return;
    }
    if (server && !is_plain_gradient(*server))
        state().omitted.add(element.line(), fmt::format("the colours of a <{}>", excerpt(server->name())));
    if (!server && value.starts_with("url(") && !refers_within_file(value))
        state().omitted.add(element.line(), "a gradient or a pattern that is not in this file");
    const auto paint = paint_of(index(), value, opacity, style, bounds);
    if (!paint) return;
    area.paint = *paint;
    add_operation(std::move(area), style);
    mark_if_background(element, style);
}

bool SvgPainter::clip_covers_canvas(ClipId innermost) const {
    for (ClipId clip = innermost; clip != no_clip; clip = painting_.clips[clip].parent) {
        const auto& steps = painting_.clips[clip].steps;
        if (steps.size() != 1) return false;
        const PaintOperation& shape = steps.front().shape;
        if (shape.contours.size() != 1 || shape.clip != no_clip || !covers_canvas(shape.contours.front())) return false;
    }
    return true;
}

void SvgPainter::add_fill(const Element& element, std::vector<Stroke> contours, const Paint& paint,
                          const Style& style) {
    PaintOperation fill = fill_operation(std::move(contours), style);
    fill.paint = paint;
    add_operation(std::move(fill), style);
    mark_if_background(element, style);
}

void SvgPainter::mark_if_background(const Element& element, const Style& style) {
    PaintOperation& fill = painting_.operations.back();
    if (fill.kind != PaintOperation::Kind::fill || embedded_ || style.context.purpose != Purpose::picture) return;
    const auto is_pattern = [](const Element& definition) { return definition.name() == "pattern"; };
    if (!std::ranges::all_of(active_definitions_, is_pattern)) return;
    if (!is_background(element, fill.contours) || !clip_covers_canvas(fill.clip)) return;
    fill.kind = PaintOperation::Kind::background;
    fill.clip = no_clip;
}

PaintOperation SvgPainter::pen_operation(const Element& element, std::vector<Stroke> contours, const Style& style) {
    const double width = style.length("stroke-width").value_or(1);
    const double scale = style.get("vector-effect") == "non-scaling-stroke" ? 1 : style.canvas_scale();
    const std::size_t undashed_count = contours.size();
    contours = dashed(element, std::move(contours), style, width);
    if (contours.size() > undashed_count) state().count_points(contours);
    return {.contours = std::move(contours),
            .kind = PaintOperation::Kind::pen,
            .width = width * scale,
            .cap = parse_line_cap(style.get("stroke-linecap")),
            .join = parse_line_join(style.get("stroke-linejoin"))};
}

void SvgPainter::add_operation(PaintOperation operation, const Style& style) {
    for (Stroke& contour : operation.contours) contour.transform(style.to_canvas);
    // A gradient needs no transform, because paint_of() has already placed it on the canvas.
    operation.paint.bitmap.from_pixels = style.to_canvas * operation.paint.bitmap.from_pixels;
    if (style.context.colouring) operation.paint = style.context.colouring->as_grey(operation.paint);
    operation.blend = style.context.blend;
    operation.clip = style.context.clip;
    operation.group_opacity = style.context.group_opacity;
    operation.group_start = style.context.group_start;
    painting_.operations.push_back(std::move(operation));
}

} // namespace epi
