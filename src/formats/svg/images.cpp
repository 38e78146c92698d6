// The part of SvgPainter that draws <image> elements. Only data URLs are read, so no other file is ever opened.
// An embedded SVG is painted by a second SvgPainter, and a bitmap is traced into lines.
#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/encoding.hpp"
#include "formats/pictures/decoding.hpp"
#include "formats/svg/painter.hpp"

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

std::optional<TracedImage> SvgPainter::trace_image(const Element& image, std::string_view bytes, Style style) try {
    // A picture is traced again for each different mask, so the total has a limit of its own.
    constexpr std::size_t max_pixels = 10 * limits::pixels;
    if (state().pixels > max_pixels)
        throw Error("the file has more than the limit of {} megapixels", max_pixels / 1'000'000);
    Raster raster = decode_raster(bytes, 1, state().job.warnings);
    state().pixels += raster.image.size.area();
    if (style.context.colouring) return trace_mask_image(std::move(raster), *style.context.colouring);
    if (style.context.picture_mask.image) {
        Bitmap mask = style.context.picture_mask;
        fit_image(image, upright_size(raster), style);
        mask.from_pixels = style.to_canvas.inverse() * mask.from_pixels;
        multiply_alpha(raster, mask);
    }
    return trace_shown_image(std::move(raster), options_.trace, state().job);
} catch (const Error& error) {
    state().omitted.add(image.line(), fmt::format("a bitmap, because {}", error.what()));
    return std::nullopt;
}

void SvgPainter::draw_mask_image(const Element& image, const TracedImage& traced, Style style) {
    // The filters have been applied to the pixels already.
    style.context.colouring = std::make_shared<const MaskColouring>();
    if (traced.is_opaque) add_fill(image, {rectangle(traced.size.box())}, {.colour = Colour::hex(0)}, style);
    add_operation({.contours = traced.lines,
                   .paint = {.colour = Colour::hex(0xffffff), .opacity = traced.strength, .bitmap = traced.bitmap},
                   .kind = PaintOperation::Kind::fill,
                   .even_odd = true},
                  style);
}

void SvgPainter::draw_shown_image(const Element& image, const TracedImage& traced, Style style) {
    constexpr double uncertainty_in_pixels = 3;
    // A mask that has become the picture's alpha must not cut it again.
    if (style.context.picture_mask.image)
        style.context.clip = without_clip(style.context.clip, style.context.picture_mask_clip);
    if (style.context.purpose == Purpose::bounds || traced.is_opaque) {
        add_fill(image, {rectangle(traced.size.box())}, {.colour = traced.colour}, style);
    } else if (!traced.opaque_parts.empty()) {
        state().count_points(traced.opaque_parts);
        add_operation({.contours = traced.opaque_parts,
                       .paint = {.colour = traced.colour},
                       .kind = PaintOperation::Kind::cover,
                       .even_odd = true},
                      style);
    }
    add_operation({.contours = traced.lines,
                   .paint = {.colour = Colour::hex(0), .bitmap = traced.bitmap},
                   .kind = PaintOperation::Kind::traced,
                   .width = uncertainty_in_pixels * style.canvas_scale()},
                  style);
}

SvgPainter::ImageKey SvgPainter::image_key(const Element& image, const Style& style) {
    ImageKey key{.image = image.identity()};
    if (style.context.colouring) {
        key.colouring = *style.context.colouring;
    } else if (const Bitmap& mask = style.context.picture_mask; mask.image) {
        const auto [x_axis, y_axis, offset] = mask.from_pixels.inverse() * style.to_canvas;
        key.mask = mask.image.get();
        key.placement = fmt::format("{:.4g} {:.4g} {:.4g} {:.4g} {:.1f} {:.1f}", x_axis.real(), x_axis.imag(),
                                    y_axis.real(), y_axis.imag(), offset.real(), offset.imag());
    }
    return key;
}

void SvgPainter::draw_image(const Element& image, Style style) {
    if (style.context.purpose == Purpose::bounds) {
        // A picture that states its size need not be decoded to be measured.
        const Point corner = style.lengths.point(image, "x", "y");
        const SvgSize size = style.lengths.size(image);
        if (size.width > 0 && size.height > 0) {
            add_fill(image, {rectangle(size.box(), Affine::translation(corner))}, {}, style);
            return;
        }
    }
    const ImageKey key = image_key(image, style);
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
        image_cache_.emplace(key, trace_image(image, *bytes, style));
    }
    const std::optional<TracedImage>& traced = image_cache_.at(key);
    if (!traced) return;
    fit_image(image, traced->size, style);
    state().count_points(traced->lines);
    if (style.context.colouring)
        draw_mask_image(image, *traced, std::move(style));
    else
        draw_shown_image(image, *traced, std::move(style));
}

} // namespace epi
