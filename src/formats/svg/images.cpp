// The part of SvgPainter that draws <image> elements. Only data URLs are read, so no other file is ever opened.
// An embedded SVG is painted by a second SvgPainter, and a bitmap is traced into lines.
#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"
#include "formats/pictures/decoding.hpp"
#include "formats/svg/painter.hpp"
#include "tracing/tracing.hpp"

#include <charconv>

namespace epi {
namespace {

constexpr std::size_t percent_escape_length = 3;

/// Returns the byte for an escape such as "%3C", if the text starts with one.
std::optional<char> leading_percent_escape(std::string_view text) {
    if (text.size() < percent_escape_length || text.front() != '%') return std::nullopt;
    const char* const end = text.data() + percent_escape_length;
    unsigned char code = 0;
    if (std::from_chars(text.data() + 1, end, code, 16).ptr != end) return std::nullopt;
    return static_cast<char>(code);
}

/// Returns the content of a data URL, or nothing for any other URL.
std::optional<std::string> decode_data_url(std::string_view url) {
    constexpr std::string_view scheme = "data:";
    const std::size_t comma = url.find(',');
    if (lower(url.substr(0, scheme.size())) != scheme || comma == npos) return std::nullopt;
    std::string bytes;
    std::string_view rest = url.substr(comma + 1);
    while (!rest.empty()) {
        const auto escaped = leading_percent_escape(rest);
        bytes += escaped.value_or(rest.front());
        rest.remove_prefix(escaped ? percent_escape_length : 1);
    }
    return lower(url.substr(0, comma)).ends_with("base64") ? from_base64(bytes) : bytes;
}

bool is_embedded_svg(std::string_view bytes) {
    if (is_gzip(bytes)) return true;
    if (is_raster(bytes)) return false;
    std::string storage;
    return trim(as_utf8(bytes, storage)).starts_with('<');
}

} // namespace

void SvgPainter::fit_image(const Element& image, SvgSize content, Style& style) {
    // A side that is not given follows from the other side and the content's aspect ratio.
    const auto width = style.lengths.non_negative(image, "width", LengthContext::Axis::x);
    const auto height = style.lengths.non_negative(image, "height", LengthContext::Axis::y);
    SvgSize size;
    size.width = width.value_or(height ? *height * content.width / content.height : content.width);
    size.height = height.value_or(size.width * content.height / content.width);

    style.to_canvas = style.to_canvas * Affine::translation(style.lengths.point(image, "x", "y"));
    const bool overflows = image.attribute("preserveAspectRatio").value_or("").find("slice") != npos;
    if (overflows) clip_to_box(size.box(), style);
    style.to_canvas = style.to_canvas * fit_view_box(image, content.box(), size);
}

void SvgPainter::draw_embedded_svg(const Element& image, std::string_view bytes, Style style) {
    const std::string unpacked = is_gzip(bytes) ? gunzip(bytes) : "";
    std::string storage;
    const XmlDocument document(as_utf8(unpacked.empty() ? bytes : unpacked, storage));
    const Element inner_root = svg_root(document);
    const auto view_box = view_box_of(inner_root);

    // The embedded document inherits no properties. It takes only its position, clip and group from the <image>.
    Style inner_style;
    inner_style.lengths.viewport =
        view_box ? SvgSize::of(*view_box) : style.lengths.size(image, LengthContext::default_viewport);
    const SvgSize content = inner_style.lengths.size(inner_root, inner_style.lengths.viewport);
    if (!(content.width > 0 && content.height > 0)) return;
    fit_image(image, content, style);
    inner_style.to_canvas = style.to_canvas;
    inner_style.context = style.context;
    SvgPainter(inner_root, state(), options_, painting_, Document::embedded).walk(inner_style);
}

std::optional<SvgPainter::TracedImage> SvgPainter::trace_image(const Element& image, std::string_view bytes,
                                                               bool in_mask) try {
    const Raster raster = decode_raster(bytes);
    Trace trace =
        in_mask ? Trace{.drawing = trace_luminance_mask(raster)} : trace_lines(raster, options_.trace, state().job);
    // The tracer's y points up.
    const Box frame = picture_bounds(raster);
    const Affine flip = Affine::scaling(1, -1) * Affine::translation({-frame.low.real(), -frame.high.imag()});
    trace.drawing.transform(flip);
    Bitmap bitmap = bitmap_of(raster);
    bitmap.from_pixels = flip * bitmap.from_pixels;
    return TracedImage{.size = SvgSize::of(frame),
                       .lines = std::move(trace.drawing.strokes),
                       .background = trace.background,
                       .bitmap = std::move(bitmap)};
} catch (const Error& error) {
    state().omitted.add(image.line(), fmt::format("a bitmap, because {}", error.what()));
    return std::nullopt;
}

void SvgPainter::draw_traced_image(const Element& image, const TracedImage& traced, bool in_mask, Style style) {
    fit_image(image, traced.size, style);
    state().count_points(traced.lines);
    // This rectangle gives the image its bounding box, and lets an opaque bitmap hide what is under it.
    if (style.context.purpose == Purpose::bounds || traced.background.visible())
        add_fill(image, {rectangle(traced.size.box())}, {.colour = traced.background}, style);
    if (in_mask) {
        // In a mask, the lines are the outlines of the areas that let the content through.
        add_operation({.contours = traced.lines,
                       .paint = {.colour = Colour::hex(0xffffff)},
                       .kind = PaintOperation::Kind::fill,
                       .even_odd = true},
                      style);
    } else {
        constexpr double uncertainty_in_pixels = 3;
        add_operation({.contours = traced.lines,
                       .paint = {.colour = Colour::hex(0), .bitmap = traced.bitmap},
                       .kind = PaintOperation::Kind::traced,
                       .width = uncertainty_in_pixels * style.canvas_scale()},
                      style);
    }
}

void SvgPainter::draw_image(const Element& image, Style style) {
    const bool in_mask = !active_definitions_.empty() && active_definitions_.back().name() == "mask";
    const ImageKey key{image.identity(), in_mask};
    if (!image_cache_.contains(key)) {
        const auto bytes = decode_data_url(trim(image.attribute("href").value_or("")));
        if (!bytes) {
            state().omitted.add(image.line(), "a picture that is not in this file");
            return;
        }
        if (is_embedded_svg(*bytes)) {
            draw_embedded_svg(image, *bytes, std::move(style));
            return;
        }
        image_cache_.emplace(key, trace_image(image, *bytes, in_mask));
    }
    if (const auto& traced = image_cache_.at(key)) draw_traced_image(image, *traced, in_mask, std::move(style));
}

} // namespace epi
