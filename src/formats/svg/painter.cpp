#include "formats/svg/painter.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "curve/cutting.hpp"
#include "formats/svg/paints.hpp"
#include "formats/svg/shapes.hpp"

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

/// A line with more dashes than this looks solid.
constexpr double most_dashes = 2000;

std::vector<Stroke> dashed(const Element& shape, std::vector<Stroke> contours, const Style& style, double width) {
    std::vector<double> pattern;
    for (const std::string_view word : words(style.get("stroke-dasharray"), " ,\t\n"))
        pattern.push_back(style.measure.length(word, Measure::Axis::both).value_or(-1));
    double period = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    if (!(period > 0) || std::ranges::min(pattern) < 0) return contours;
    double total = 0;
    for (const Stroke& contour : contours) total += ArcRuler(contour).length();
    const double stated = parse_number(trim(shape.attribute("pathLength").value_or(""))).value_or(0);
    const double scale = stated > 0 ? total / stated : 1;
    if (pattern.size() % 2 != 0) {
        const std::vector<double> again = pattern;
        pattern.insert(pattern.end(), again.begin(), again.end());
        period *= 2;
    }
    double offset = style.length("stroke-dashoffset").value_or(0) * scale;
    if (!(total * static_cast<double>(pattern.size()) / (period * scale) < 2 * most_dashes) ||
        !std::isfinite(period * scale * 2 + offset))
        return contours;
    for (double& part : pattern) part *= scale;
    // Caps lengthen each dash, and make dots of empty ones.
    if (const auto cap = style.get("stroke-linecap"); cap == "round" || cap == "square") {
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

} // namespace

void SvgPainter::draw(const Element& element, const Style& style) {
    const std::string_view name = element.name();
    if (name == "text") draw_text(element, style);
    if (!style.visible) return;
    if (is_shape(name)) draw_shape(element, style);
    if (name == "image" && style.context.purpose != Purpose::clip) draw_image(element, style);
    if (is_text(name) && name != "text" && !trim(element.text()).empty())
        tally().omitted.add(element.line(), "flowed text or HTML, which must be converted to paths");
}

void SvgPainter::draw_shape(const Element& shape, const Style& style) {
    const std::vector<Stroke> contours = contours_of(shape, style);
    if (contours.empty()) return;
    paint(shape, contours, style, [&] { return PaintOperation{contours}.bounds(); });
    const std::string_view name = shape.name();
    if (style.context.purpose == Purpose::picture && (name == "path" || name == "line" || name.starts_with("poly")))
        draw_markers(contours, style);
}

void SvgPainter::draw_text(const Element& text, const Style& style) {
    const SetText set = setter_.set(text, style, index(), tally());
    Box bounds;
    for (const PlacedGlyph& glyph : set.glyphs) bounds.add(PaintOperation{glyph.contours}.bounds());
    for (const PlacedGlyph& glyph : set.glyphs)
        paint(text, glyph.contours, set.styles[glyph.style], [&] { return bounds; });
}

void SvgPainter::paint(const Element& element, const std::vector<Stroke>& contours, const Style& style,
                       const std::function<Box()>& bounds) {
    if (style.context.purpose != Purpose::picture) {
        add_fill(element, contours, {Colour::hex(0xffffff)}, style);
        return;
    }
    const auto fill = element.name() == "line"
                          ? std::nullopt
                          : paint_of(index(), style.fill, style.share("fill-opacity"), style, bounds);
    const auto ink = style.thin_stroke ? std::nullopt
                                       : paint_of(index(), style.stroke, style.share("stroke-opacity"), style, bounds);
    const std::string_view order = style.get("paint-order");
    const bool pen_first = order.find("stroke") < order.find("fill");
    if (ink && pen_first) add_pen(element, contours, *ink, style);
    if (fill) add_fill(element, contours, *fill, style);
    if (ink && !pen_first) add_pen(element, contours, *ink, style);
}

void SvgPainter::add_fill(const Element& element, std::vector<Stroke> contours, const Paint& paint,
                          const Style& style) {
    std::ranges::for_each(contours, &Stroke::close);
    const bool in_clip = style.context.purpose == Purpose::clip;
    add({std::move(contours), paint, PaintOperation::Kind::fill,
         style.get(in_clip ? "clip-rule" : "fill-rule") == "evenodd"},
        style);
    PaintOperation& coat = painting_.operations.back();
    if (embedded_ || !open_definitions_.empty() || style.context.purpose != Purpose::picture ||
        !is_background(element, coat.contours))
        return;
    for (ClipId clip = coat.clip; clip != no_clip; clip = painting_.clips[clip].parent) {
        const auto& steps = painting_.clips[clip].steps;
        if (steps.size() != 1 || steps[0].shape.contours.size() != 1 || steps[0].shape.clip != no_clip ||
            !covers_canvas(steps[0].shape.contours[0]))
            return;
    }
    coat.kind = PaintOperation::Kind::background;
    coat.clip = no_clip;
}

void SvgPainter::add_pen(const Element& element, std::vector<Stroke> contours, const Paint& paint, const Style& style) {
    const double width = style.length("stroke-width").value_or(1);
    const double scale =
        style.get("vector-effect") == "non-scaling-stroke" ? 1 : std::sqrt(std::abs(style.to_canvas.determinant()));
    const std::size_t solid = contours.size();
    contours = dashed(element, std::move(contours), style, width);
    if (contours.size() > solid) tally().count_points(contours);
    PaintOperation coat{
        .contours = std::move(contours), .paint = paint, .kind = PaintOperation::Kind::pen, .width = width * scale};
    const std::string_view cap = style.get("stroke-linecap");
    const std::string_view join = style.get("stroke-linejoin");
    if (cap != "round") coat.ends = cap == "square" ? PaintOperation::Shape::square : PaintOperation::Shape::cut;
    if (join != "round") coat.corners = join == "bevel" ? PaintOperation::Shape::cut : PaintOperation::Shape::square;
    add(std::move(coat), style);
}

void SvgPainter::add(PaintOperation coat, const Style& style) {
    for (Stroke& contour : coat.contours) contour.transform(style.to_canvas);
    coat.paint.bitmap.from_pixels = style.to_canvas * coat.paint.bitmap.from_pixels;
    coat.clip = style.context.clip;
    coat.group_opacity = style.context.group_opacity;
    coat.group_start = style.context.group_start;
    painting_.operations.push_back(std::move(coat));
}

} // namespace epi
