#include "export/svg_still.hpp"
#include "base/base64.hpp"
#include "base/text.hpp"
#include "draw/chain_colours.hpp"
#include "draw/space_lines.hpp"
#include "export/pixels.hpp"
#include "export/png.hpp"
#include "export/svg_shapes.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace epi {
namespace {

constexpr double shades = 48; // of a trail's opacity, and of its freshness

/// A trail's ink at an age, in periods.
Ink aged(const LineDraw& draw, const TrailWindow& trail, Colour colour, double age) {
    const auto stepped = [](double share) { return std::round(share * shades) / shades; };
    const double fresh = stepped(std::max(0.0, 1 - age / draw.fresh.length));
    if (draw.pass == Pass::glow) return {colour.faded(0.8 * fresh), draw.ink.width * (1 + fresh) / 6};
    return {mix(colour, Colour::hex(0xffffff, colour.alpha), draw.fresh.shine * std::pow(fresh, 4))
                .faded(stepped(std::pow(std::max(0.0, 1 - age / trail.length), trail.fade))),
            draw.ink.width + draw.fresh.swell * fresh * fresh};
}

void write_lines(SvgShapes& shapes, const LineDraw& draw, const ViewTransform& view) {
    const auto place = [&](glm::vec2 at) {
        return Point(at.x, at.y) * (view.scale / draw.set->scale) + view.to_pixels(draw.set->centre);
    };
    for (const LineRange& range : ranges_shown(draw))
        for (std::size_t index = range.first; index < range.end; ++index) {
            const shader::Line line = draw.line(index);
            const Colour colour =
                own_colour(draw.own_colours ? line.colour : line.colour & ~shader::rgb_mask, draw.ink.colour);
            if (!draw.trail) {
                shapes.add_line(place(line.from), place(line.to), {colour, draw.ink.width});
                continue;
            }
            const TrailWindow& trail = *draw.trail;
            const double begin = std::ldexp(static_cast<double>(from_words(line.begin.x, line.begin.y)), -64);
            const double age = trail.time - std::floor(trail.time) - begin + (range.earlier_lap ? 1 : 0);
            const double first = std::clamp((age - trail.oldest()) / line.duration, 0.0, 1.0);
            const double last = std::clamp(age / line.duration, 0.0, 1.0);
            const double changing =
                age - line.duration < draw.fresh.length ? std::min(trail.length, draw.fresh.length) : trail.length;
            const int parts = 1 + static_cast<int>(std::min((last - first) * line.duration / changing, 4.0) * shades);
            for (int part = 0; part < parts && first < last; ++part) {
                const auto share = [&](double step) { return std::lerp(first, last, (part + step) / parts); };
                const Ink ink = aged(draw, trail, colour, age - share(0.5) * line.duration);
                shapes.add_line(mix(place(line.from), place(line.to), share(0)),
                                mix(place(line.from), place(line.to), share(1)), ink, ink.colour.alpha < 240);
            }
        }
    shapes.end_path();
}

/// Returns the tip.
Point write_chain(SvgShapes& shapes, const ChainDraw& draw, const Chain& chain, const ViewTransform& view) {
    std::vector<Point> joints = partial_sums(chain.first(draw.count), draw.time);
    for (Point& joint : joints) joint = view.to_pixels(joint);
    const auto terms = static_cast<std::uint32_t>(joints.size());
    const auto radius = [&](std::uint32_t j) {
        return static_cast<float>(length(chain.terms[j].coefficient) * view.scale);
    };
    const auto crowded = [&](std::uint32_t j) {
        return shader::crowd_opacity(static_cast<float>(std::min(j - 1, terms - j)), radius(j));
    };
    for (std::uint32_t j = 1; j < terms; ++j) {
        if (radius(j) <= shader::smallest_circle) continue;
        const std::uint32_t own = chain.terms[j].colour.packed();
        const std::uint32_t tint =
            in_crowd(own != 0 ? own : circle_tint(draw, shader::depth_of(j, terms)), crowded(j), draw.tinting.circles);
        shapes.add_circle(
            joints[j - 1], length(chain.terms[j].coefficient) * view.scale,
            {own_colour(tint, draw.circles.colour).faded(shader::circle_opacity(radius(j))), draw.circles.width});
    }
    Point drawn = joints.front();
    for (std::uint32_t j = 1; j < terms; ++j) {
        if (length(joints[j] - drawn) <= shader::merged_reach) continue;
        const std::uint32_t tint = link_tint(draw, shader::depth_of(j, terms));
        shapes.add_line(
            std::exchange(drawn, joints[j]), joints[j],
            {own_colour(in_crowd(tint, crowded(j), draw.tinting.links), draw.links.colour), draw.links.width});
        const double head = shader::head_length(radius(j), static_cast<float>(draw.largest_head)) / radius(j);
        shapes.add_head(
            mix(joints[j], joints[j - 1], head), joints[j],
            {own_colour(tint, draw.heads.colour).faded(shader::head_opacity(radius(j), crowded(j))), draw.heads.width});
    }
    return joints.back();
}

void write_fill(TextBuffer& out, const FillDraw& draw) {
    if (!draw.image || draw.image->strips.empty()) return;
    const Area& first = draw.image->strips.front().area;
    Image flowed{{first.size.width, 0}};
    for (const FillImage::Strip& strip : draw.image->strips) {
        flowed.size.height += strip.area.size.height;
        for (const shader::FillPixel& pixel : strip.pixels) {
            const double early = shader::fill_share(static_cast<float>(draw.time), pixel.early_time);
            const double late = shader::fill_share(static_cast<float>(draw.time), pixel.time);
            for (const unsigned shift : {0U, 8U, 16U, 24U})
                flowed.bytes.push_back(static_cast<std::uint8_t>(
                    std::lrint(draw.opacity * std::lerp((pixel.early_light >> shift & 255U) * early,
                                                        1.0 * (pixel.light >> shift & 255U), late))));
        }
    }
    Image straight;
    straighten(flowed.view(), {}, straight);
    const Size size = draw.image->view.size;
    out.print(FMT_COMPILE("<image x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" href=\"data:image/png;base64,{}\"/>\n"),
              first.left - size.width / 2.0, first.top - size.height / 2.0, flowed.size.width, flowed.size.height,
              to_base64(encode_png(straight.view())));
}

void write_space(SvgShapes& shapes, const SpaceDraw& draw, const ViewTransform& view, Colour ground) {
    std::vector<std::vector<Point>> joints;
    for (const Chain& axis : draw.chain.series->curves)
        joints.push_back(partial_sums(axis.first(draw.chain.count), draw.chain.time));
    for (const shader::Thread& thread : depth_sorted_segments(draw, view, joints)) {
        const Point from(thread.from.x, thread.from.y);
        const Point to(thread.to.x, thread.to.y);
        const Colour colour = Colour::unpacked(thread.colour);
        if (ground.alpha < 255) {
            shapes.add_line(from, to, {colour, thread.width}, from != to);
            continue;
        }
        // Opaque pieces can overlap, and so leave no seams.
        shapes.add_line(
            from, to,
            {mix(ground, Colour::unpacked(thread.colour | ~shader::rgb_mask), colour.alpha / 255.0), thread.width});
    }
}

/// `filters` counts those of the file.
void write_drawing(TextBuffer& out, const Viewport& viewport, Colour ground, int& filters) {
    SvgShapes shapes(out, viewport.area.size);
    const auto write_pass = [&](Pass pass) {
        for (const LineDraw& draw : viewport.lines) {
            if (draw.pass != pass) continue;
            if (pass == Pass::glow)
                out.print(
                    FMT_COMPILE(
                        "<filter id=\"glow{0}\" filterUnits=\"userSpaceOnUse\" x=\"-50%\" y=\"-50%\" width=\"100%\" "
                        "height=\"100%\" color-interpolation-filters=\"sRGB\"><feGaussianBlur "
                        "stdDeviation=\"{1:.2f}\"/></filter>\n<g filter=\"url(#glow{0})\">\n"),
                    ++filters, draw.ink.width / 8);
            write_lines(shapes, draw, viewport.view);
            if (pass == Pass::glow) out.print(FMT_COMPILE("</g>\n"));
        }
    };
    if (viewport.fill) write_fill(out, *viewport.fill);
    if (viewport.space) write_space(shapes, *viewport.space, viewport.view, ground);
    write_pass(Pass::beneath);
    write_pass(Pass::glow);
    std::vector<std::pair<Point, Ink>> tips;
    for (const ChainDraw& morphing : viewport.chains) {
        const ChainDraw draw = morphing.blended();
        for (const Chain& chain : draw.series->curves)
            tips.emplace_back(write_chain(shapes, draw, chain, viewport.view), draw.tip);
    }
    shapes.end_path();
    write_pass(Pass::ink);
    for (const auto& [tip, ink] : tips) shapes.add_line(tip, tip, ink);
    shapes.end_path();
}

void write_label(TextBuffer& out, const Label& label, Size size, Colour colour) {
    double baseline = label.baseline - size.height / 2.0;
    for (const std::string_view line : split(label.text, '\n')) {
        std::string escaped;
        for (const char c : line)
            if (c == '<' || c == '>' || c == '&')
                escaped += fmt::format("&#{};", static_cast<int>(c));
            else
                escaped += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        out.print(FMT_COMPILE("<text x=\"{:.2f}\" y=\"{:.2f}\" font-size=\"{:.2f}\" fill=\"{}\" xml:space=\"preserve\" "
                              "font-family=\"Inter, Cantarell, Noto Sans, DejaVu Sans, sans-serif\">{}</text>\n"),
                  label.left - size.width / 2.0, baseline, label.em, to_css(colour), escaped);
        baseline += label.leading;
    }
}

} // namespace

void write_svg(const DisplayList& list, const Writer& write) {
    TextBuffer out(write);
    out.print(FMT_COMPILE(
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n"),
              list.size.width, list.size.height);
    const auto cover = [&out, ground = list.background](double left, double top) {
        if (!ground.visible()) return;
        out.print(FMT_COMPILE(
                      "<rect x=\"{}\" y=\"{}\" width=\"100%\" height=\"100%\" fill=\"{}\" fill-opacity=\"{:.3f}\"/>\n"),
                  left, top, to_css({ground.red, ground.green, ground.blue, 255}), ground.alpha / 255.0);
    };
    cover(0, 0);
    int filters = 0;
    for (const Viewport& viewport : list.viewports) {
        const Size size = viewport.area.size;
        out.print(FMT_COMPILE("<svg x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" viewBox=\"{} {} {} {}\" fill=\"none\" "
                              "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"),
                  viewport.area.left, viewport.area.top, size.width, size.height, -size.width / 2.0, -size.height / 2.0,
                  size.width, size.height);
        if (&viewport != list.viewports.data()) cover(size.width / -2.0, size.height / -2.0);
        if (viewport.label)
            write_label(out, *viewport.label, size, viewport.lines.front().ink.colour);
        else
            write_drawing(out, viewport, list.background, filters);
        out.print(FMT_COMPILE("</svg>\n"));
    }
    out.print(FMT_COMPILE("</svg>\n"));
    out.flush();
}

} // namespace epi
