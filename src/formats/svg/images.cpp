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

std::optional<std::string> data_in_url(std::string_view url) {
    const std::size_t comma = url.find(',');
    if (lower(url.substr(0, 5)) != "data:" || comma == npos) return std::nullopt;
    std::string bytes;
    for (std::size_t at = comma + 1; at < url.size(); ++at) {
        unsigned char code = 0;
        const bool escaped = url[at] == '%' && at + 2 < url.size() &&
                             std::from_chars(&url[at + 1], &url[at + 1] + 2, code, 16).ptr == &url[at + 1] + 2;
        bytes += escaped ? static_cast<char>(code) : url[at];
        at += escaped ? 2 : 0;
    }
    return lower(url.substr(0, comma)).ends_with("base64") ? from_base64(bytes) : bytes;
}

} // namespace

void SvgPainter::fit_image(const Element& image, Point content, Style& style) {
    Point size = style.measure.pair(image, "width", "height", {-1, -1});
    if (size.real() < 0) size.real(size.imag() < 0 ? content.real() : size.imag() * content.real() / content.imag());
    if (size.imag() < 0) size.imag(size.real() * content.imag() / content.real());
    style.to_canvas = style.to_canvas * Affine::translation(style.measure.pair(image, "x", "y"));
    if (image.attribute("preserveAspectRatio").value_or("").find("slice") != npos) cut_to({{}, size}, style);
    style.to_canvas = style.to_canvas * fit_view_box(image, {{}, content}, size);
}

void SvgPainter::draw_embedded_svg(const Element& image, std::string_view bytes, Style style) {
    const std::string unpacked = is_gzip(bytes) ? gunzip(bytes) : "";
    std::string decoded;
    const XmlDocument document(as_utf8(unpacked.empty() ? bytes : unpacked, decoded));
    const Element inner = svg_root(document);
    const auto view_box = view_box_of(inner);
    Style fresh;
    fresh.measure.viewport =
        view_box ? view_box->high - view_box->low : style.measure.pair(image, "width", "height", {100, 100});
    const Point content = fresh.measure.pair(inner, "width", "height", fresh.measure.viewport);
    if (!(content.real() > 0 && content.imag() > 0)) return;
    fit_image(image, content, style);
    fresh.to_canvas = style.to_canvas;
    fresh.context = style.context;
    SvgPainter(inner, tally(), options_, painting_, true).walk(fresh);
}

void SvgPainter::draw_image(const Element& image, Style style) {
    const bool in_mask = !open_definitions_.empty() && open_definitions_.back().name() == "mask";
    const std::pair key{image.identity(), in_mask};
    auto traced = traced_images_.find(key);
    if (traced == traced_images_.end()) {
        const auto bytes = data_in_url(trim(image.attribute("href").value_or("")));
        if (!bytes) {
            tally().omitted.add(image.line(), "a picture that is not in this file");
            return;
        }
        if (std::string text; is_gzip(*bytes) || (!is_raster(*bytes) && trim(as_utf8(*bytes, text)).starts_with('<'))) {
            draw_embedded_svg(image, *bytes, std::move(style));
            return;
        }
        traced = traced_images_.emplace(key, TracedImage()).first;
        try {
            const Raster raster = decode_raster(*bytes);
            Trace trace = in_mask ? Trace{trace_light(raster)} : trace_lines(raster, options_.trace, tally().job);
            const Box frame = frame_of(raster);
            const Affine downward =
                Affine::scaling(1, -1) * Affine::translation({-frame.low.real(), -frame.high.imag()});
            trace.drawing.transform(downward);
            traced->second = {frame.high - frame.low, std::move(trace.drawing.strokes), trace.ground,
                              bitmap_of(raster)};
            traced->second.bitmap.from_pixels = downward * traced->second.bitmap.from_pixels;
        } catch (const Error& fault) {
            tally().omitted.add(image.line(), fmt::format("a bitmap, because {}", fault.what()));
        }
    }
    const auto& [size, lines, ground, bitmap] = traced->second;
    if (size == Point()) return;
    fit_image(image, size, style);
    tally().count_points(lines);
    if (style.context.purpose == Purpose::bounds || ground.visible())
        add_fill(image, {rectangle({{}, size})}, {ground}, style);
    constexpr double roughness = 3; // pixels
    if (in_mask)
        add({lines, {Colour::hex(0xffffff)}, PaintOperation::Kind::fill, true}, style);
    else
        add({lines,
             {.colour = Colour::hex(0), .bitmap = bitmap},
             PaintOperation::Kind::traced,
             false,
             roughness * std::sqrt(std::abs(style.to_canvas.determinant()))},
            style);
}

} // namespace epi
