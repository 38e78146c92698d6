// Each viewport becomes a nested <svg> element, whose contents are written in the order in which the renderer draws
// them. Chains are summed in doubles on the CPU. An SVG path has one colour and one width, so a trail that fades or
// swells is cut into many paths, in each of which the ink is constant.
#include "export/svg/svg_still.hpp"
#include "base/base64.hpp"
#include "base/text.hpp"
#include "draw/chain_colours.hpp"
#include "draw/fill_tiles.hpp"
#include "draw/space_segments.hpp"
#include "export/frames/png.hpp"
#include "export/svg/svg_shapes.hpp"
#include "series/reference.hpp"
#include "stages/straighten.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace epi {
namespace {

/// A trail's opacity and freshness are rounded to this many levels, so that neighbouring lines can share a path.
constexpr double ink_levels = 48;

double to_ink_level(double share) {
    return std::round(share * ink_levels) / ink_levels;
}

/// A trail's ink at an age, in periods.
Ink aged_ink(const LineDraw& draw, const TrailWindow& trail, Colour colour, double age) {
    const double fresh = to_ink_level(std::max(0.0, 1 - age / draw.fresh.length));
    // The glow is a narrow line here, which write_pass() blurs.
    if (draw.pass == Pass::glow) return {colour.faded(0.8 * fresh), draw.ink.width * (1 + fresh) / 6};
    const Colour whitened = mix(colour, Colour::hex(0xffffff, colour.alpha), draw.fresh.shine * std::pow(fresh, 4));
    const double opacity = to_ink_level(std::pow(std::max(0.0, 1 - age / trail.length), trail.fade));
    return {whitened.faded(opacity), draw.ink.width + draw.fresh.swell * fresh * fresh};
}

/// One line of a trail, in the viewport's pixels.
struct SvgTrailLine {
    Point from;
    Point to;
    Colour colour;
    double age = 0; ///< The age of the ink at `from`.
    double duration = 0;
};

/// Writes the part of a line that has been drawn and has not expired, in about one piece for each level of its ink.
void write_trail_line(SvgShapes& shapes, const LineDraw& draw, const TrailWindow& trail, const SvgTrailLine& line) {
    constexpr int nearly_opaque = 240;
    const double first = std::clamp((line.age - trail.oldest()) / line.duration, 0.0, 1.0);
    const double last = std::clamp(line.age / line.duration, 0.0, 1.0);
    const bool is_fresh = line.age - line.duration < draw.fresh.length;
    const double time_for_all_levels = is_fresh ? std::min(trail.length, draw.fresh.length) : trail.length;
    const double share_of_levels = std::min((last - first) * line.duration / time_for_all_levels, 4.0);
    const int pieces = 1 + static_cast<int>(share_of_levels * ink_levels);
    for (int piece = 0; piece < pieces && first < last; ++piece) {
        const auto share_at = [&](double within) { return std::lerp(first, last, (piece + within) / pieces); };
        const Ink ink = aged_ink(draw, trail, line.colour, line.age - share_at(0.5) * line.duration);
        shapes.add_line(mix(line.from, line.to, share_at(0)), mix(line.from, line.to, share_at(1)), ink,
                        ink.colour.alpha < nearly_opaque);
    }
}

void write_lines(SvgShapes& shapes, const LineDraw& draw, const ViewTransform& view) {
    const auto to_view = [&](glm::vec2 point) {
        return Point(point.x, point.y) * (view.scale / draw.set->scale) + view.to_pixels(draw.set->centre);
    };
    for (const LineRange& range : ranges_shown(draw))
        for (std::size_t index = range.first; index < range.end; ++index) {
            const shader::Line line = draw.line(index);
            const Colour colour =
                item_colour(draw.uses_line_colours ? line.colour : line.colour & shader::alpha_mask, draw.ink.colour);
            if (!draw.trail) {
                shapes.add_line(to_view(line.from), to_view(line.to), {colour, draw.ink.width});
                continue;
            }
            const TrailWindow& trail = *draw.trail;
            const double begin = std::ldexp(static_cast<double>(from_words(line.begin.x, line.begin.y)), -64);
            const double age = trail.time - std::floor(trail.time) - begin + (range.earlier_lap ? 1 : 0);
            write_trail_line(shapes, draw, trail,
                             {.from = to_view(line.from),
                              .to = to_view(line.to),
                              .colour = colour,
                              .age = age,
                              .duration = line.duration});
        }
    shapes.end_path();
}

// In the two functions below, `joints` are the chain's partial sums in pixels, and `scale` is in pixels to the unit.
// The term that leads from joint `index` to the next one is `chain.terms[index + 1]`.

void write_circles(SvgShapes& shapes, const ChainStyle& style, const Chain& chain, std::span<const Point> joints,
                   double scale) {
    const shader::ChainPalette palette = chain_palette(style);
    const auto count = static_cast<std::uint32_t>(joints.size() - 1);
    for (std::uint32_t index = 0; index < count; ++index) {
        const Term& term = chain.terms[index + 1];
        const double exact_radius = length(term.coefficient) * scale;
        const auto radius = static_cast<float>(exact_radius);
        if (radius <= shader::smallest_circle) continue;
        const std::uint32_t tint = shader::circle_tint(palette, shader::term_depth(index, count));
        const std::uint32_t packed =
            shader::circle_colour(palette, tint, term.colour.packed(), shader::crowd_opacity(index, count, radius));
        const Colour colour = item_colour(packed, style.circles.colour).faded(shader::circle_opacity(radius));
        shapes.add_circle(joints[index], exact_radius, {colour, style.circles.width});
    }
}

/// Writes the links and their arrowheads. Short links are merged.
void write_links(SvgShapes& shapes, const ChainStyle& style, const Chain& chain, std::span<const Point> joints,
                 double scale) {
    const shader::ChainPalette palette = chain_palette(style);
    const auto count = static_cast<std::uint32_t>(joints.size() - 1);
    Point start = joints.front();
    for (std::uint32_t index = 0; index < count; ++index) {
        const Point end = joints[index + 1];
        if (length(end - start) <= shader::link_merge_distance) continue;
        const auto size = static_cast<float>(length(chain.terms[index + 1].coefficient) * scale);
        const std::uint32_t tint = shader::link_tint(palette, shader::term_depth(index, count));
        const float crowd = shader::crowd_opacity(index, count, size);
        const Colour link_colour = item_colour(shader::link_colour(palette, tint, crowd), style.links.colour);
        shapes.add_line(start, end, {link_colour, style.links.width});
        start = end;

        const float head_opacity = shader::head_opacity(size, crowd);
        if (head_opacity <= 0) continue;
        const double head_share = shader::head_length(size, static_cast<float>(style.largest_head)) / size;
        const Colour head_colour = item_colour(shader::head_colour(tint, head_opacity), style.heads.colour);
        shapes.add_head(mix(end, joints[index], head_share), end, {head_colour, style.heads.width});
    }
}

/// Writes one curve of the draw, and returns its tip in pixels.
Point write_chain(SvgShapes& shapes, const ChainDraw& draw, const Chain& chain, const ViewTransform& view) {
    std::vector<Point> joints = partial_sums(chain.first(draw.count), draw.time);
    for (Point& joint : joints) joint = view.to_pixels(joint);
    write_circles(shapes, draw.style, chain, joints, view.scale);
    write_links(shapes, draw.style, chain, joints, view.scale);
    return joints.back();
}

void write_fill(TextBuffer& out, const FillDraw& draw, const ViewTransform& view) {
    if (!draw.image) return;
    auto [area, image] = shade_fill(draw, view);
    if (image.bytes.empty()) return;
    cpu::straighten(image.bytes, {}, image.bytes);
    out.print(FMT_COMPILE("<image x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" href=\"data:image/png;base64,{}\"/>\n"),
              area.left - view.size.width / 2.0, area.top - view.size.height / 2.0, area.size.width, area.size.height,
              to_base64(encode_png(image.view())));
}

void write_space(SvgShapes& shapes, const SpaceDraw& draw, const ViewTransform& view, Colour background) {
    const SpaceBlocks blocks(draw.series);
    for (const shader::SpaceSegment& segment : depth_sorted_segments(draw, &blocks, view)) {
        const Point from(segment.from.x, segment.from.y);
        const Point to(segment.to.x, segment.to.y);
        const Colour colour = Colour::unpacked(segment.colour);
        if (background.alpha < 255) {
            shapes.add_line(from, to, {colour, segment.width}, from != to);
            continue;
        }
        // The colour is mixed with the background in advance. Opaque segments can overlap, and so leave no seams.
        const Colour opaque = Colour::unpacked(segment.colour | shader::alpha_mask);
        shapes.add_line(from, to, {mix(background, opaque, colour.alpha / 255.0), segment.width});
    }
}

/// Writes the lines of one pass. `filter_count` counts the filters in the whole file, since each needs its own id.
void write_pass(TextBuffer& out, SvgShapes& shapes, const Viewport& viewport, Pass pass, int& filter_count) {
    for (const LineDraw& draw : viewport.lines) {
        if (draw.pass != pass) continue;
        if (pass == Pass::glow) {
            ++filter_count;
            out.print(FMT_COMPILE(
                          "<filter id=\"glow{0}\" filterUnits=\"userSpaceOnUse\" x=\"-50%\" y=\"-50%\" width=\"100%\" "
                          "height=\"100%\" color-interpolation-filters=\"sRGB\"><feGaussianBlur "
                          "stdDeviation=\"{1:.2f}\"/></filter>\n<g filter=\"url(#glow{0})\">\n"),
                      filter_count, draw.ink.width / 8);
        }
        write_lines(shapes, draw, viewport.view);
        if (pass == Pass::glow) out.print(FMT_COMPILE("</g>\n"));
    }
}

void write_drawing(TextBuffer& out, const Viewport& viewport, Colour background, int& filter_count) {
    SvgShapes shapes(out, viewport.area.size);
    if (viewport.fill) write_fill(out, *viewport.fill, viewport.view);
    if (viewport.space) write_space(shapes, *viewport.space, viewport.view, background);
    write_pass(out, shapes, viewport, Pass::dense, filter_count);
    write_pass(out, shapes, viewport, Pass::beneath, filter_count);
    write_pass(out, shapes, viewport, Pass::glow, filter_count);
    std::vector<std::pair<Point, Ink>> tips;
    for (const ChainDraw& morphing : viewport.chains) {
        const ChainDraw draw = morphing.blended();
        for (const Chain& chain : draw.series->curves) {
            const Point tip = write_chain(shapes, draw, chain, viewport.view);
            tips.emplace_back(tip, draw.style.tip);
        }
    }
    shapes.end_path();
    write_pass(out, shapes, viewport, Pass::ink, filter_count);
    for (const auto& [tip, ink] : tips) shapes.add_line(tip, tip, ink);
    shapes.end_path();
}

/// Escapes XML's special characters, and replaces control characters by spaces.
std::string escaped_label_text(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        if (c == '<' || c == '>' || c == '&')
            escaped += fmt::format("&#{};", static_cast<int>(c));
        else
            escaped += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    return escaped;
}

void write_label(TextBuffer& out, const Label& label, Size size, Colour colour) {
    double baseline = label.baseline - size.height / 2.0;
    for (const std::string_view line : split(label.text, '\n')) {
        out.print(FMT_COMPILE("<text x=\"{:.2f}\" y=\"{:.2f}\" font-size=\"{:.2f}\" fill=\"{}\" xml:space=\"preserve\" "
                              "font-family=\"Inter, Cantarell, Noto Sans, DejaVu Sans, sans-serif\">{}</text>\n"),
                  label.left - size.width / 2.0, baseline, label.em, to_css(colour), escaped_label_text(line));
        baseline += label.leading;
    }
}

/// Covers the enclosing <svg> element, whose top left corner is at `left` and `top`.
void write_background(TextBuffer& out, Colour background, double left, double top) {
    if (!background.visible()) return;
    const Colour opaque = Colour::unpacked(background.packed() | shader::alpha_mask);
    out.print(
        FMT_COMPILE("<rect x=\"{}\" y=\"{}\" width=\"100%\" height=\"100%\" fill=\"{}\" fill-opacity=\"{:.3f}\"/>\n"),
        left, top, to_css(opaque), background.alpha / 255.0);
}

} // namespace

void write_svg(const DisplayList& list, const Writer& write) {
    TextBuffer out(write);
    out.print(FMT_COMPILE(
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n"),
              list.size.width, list.size.height);
    write_background(out, list.background, 0, 0);
    int filter_count = 0;
    for (const Viewport& viewport : list.viewports) {
        const Size size = viewport.area.size;
        const double left = -size.width / 2.0;
        const double top = -size.height / 2.0;
        out.print(FMT_COMPILE("<svg x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" viewBox=\"{} {} {} {}\" fill=\"none\" "
                              "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"),
                  viewport.area.left, viewport.area.top, size.width, size.height, left, top, size.width, size.height);
        const bool is_first = &viewport == &list.viewports.front();
        if (!is_first) write_background(out, list.background, left, top);
        if (viewport.label)
            write_label(out, *viewport.label, size, viewport.lines.front().ink.colour);
        else
            write_drawing(out, viewport, list.background, filter_count);
        out.print(FMT_COMPILE("</svg>\n"));
    }
    out.print(FMT_COMPILE("</svg>\n"));
    out.flush();
}

} // namespace epi
