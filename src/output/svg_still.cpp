#include "output/svg_still.hpp"
#include "base/text.hpp"
#include "scene/tables.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace epi {
namespace {

constexpr double opacity_steps = 48;

/// Writes shapes in pixels from the middle of a pane.
class SvgPane {
public:
    SvgPane(TextBuffer& out, const View& view)
        : out_(out), view_(view), reach_(length(Point(view.size.width, view.size.height)) / 2 + 32) {}

    void add(const LineDraw& draw) {
        if (!draw.ink.colour.visible()) return;
        for (std::size_t index = 0; index < draw.set->lines.size(); ++index) {
            const shader::Line line = draw.line(index);
            const auto place = [&](glm::vec2 at) {
                return Point(at.x, at.y) * (view_.scale / draw.set->scale) + view_.to_pixels(draw.set->centre);
            };
            const Colour colour = draw.own_colours ? own_colour(line.colour, draw.ink.colour) : draw.ink.colour;
            if (draw.trail)
                add_aged(line, place(line.from), place(line.to), {colour, draw.ink.width}, *draw.trail);
            else
                add_line(place(line.from), place(line.to), {colour, draw.ink.width});
        }
        end_path();
    }

    void add(const ChainDraw& draw) {
        for (const Chain& chain : draw.series->curves) {
            const std::vector<Point> joints = partial_sums(chain.first(draw.count), draw.time);
            const auto radius = [&](std::size_t j) { return length(chain.terms[j].coefficient) * view_.scale; };
            const auto dimmed = [&](Colour colour, std::size_t j) {
                return colour.faded(shader::crowd_opacity(static_cast<float>(std::min(j - 1, joints.size() - j)),
                                                          static_cast<float>(radius(j))));
            };
            for (std::size_t j = 1; j < joints.size(); ++j)
                add_circle(
                    view_.to_pixels(joints[j - 1]), radius(j),
                    {dimmed(own_colour(chain.terms[j].colour.packed(), draw.circles.colour), j), draw.circles.width});
            Point drawn = view_.to_pixels(joints.front());
            for (std::size_t j = 1; j < joints.size(); ++j)
                if (const Point next = view_.to_pixels(joints[j]); length(next - drawn) > shader::merged_reach)
                    add_line(std::exchange(drawn, next), next, {dimmed(draw.links.colour, j), draw.links.width});
            add_line(view_.to_pixels(joints.back()), view_.to_pixels(joints.back()), draw.tip);
            end_path();
        }
    }

private:
    static Colour own_colour(std::uint32_t packed, Colour ink) {
        if (packed == 0) return ink;
        const auto byte = [packed](unsigned shift) { return static_cast<std::uint8_t>(packed >> shift); };
        const Colour own = packed << 8U == 0 ? ink : Colour{byte(0), byte(8), byte(16), ink.alpha};
        return own.faded(byte(24) / 255.0);
    }
    static std::string stroke_of(const Ink& ink) {
        return fmt::format(R"(stroke="{}" stroke-opacity="{:.3f}" stroke-width="{:.2f}")",
                           to_css({ink.colour.red, ink.colour.green, ink.colour.blue, 255}), ink.colour.alpha / 255.0,
                           ink.width);
    }

    void add_aged(const shader::Line& line, Point from, Point to, const Ink& ink, const TrailWindow& trail) {
        const double begin = std::ldexp(static_cast<double>(from_words(line.begin.x, line.begin.y)), -64);
        for (const double lap : {0.0, 1.0}) {
            const double age = trail.time - std::floor(trail.time) - begin + lap;
            const double first = std::clamp((age - trail.oldest()) / line.duration, 0.0, 1.0);
            const double last = std::clamp(age / line.duration, 0.0, 1.0);
            const int parts = trail.fade > 0
                                  ? 1 + static_cast<int>((last - first) * line.duration / trail.length * opacity_steps)
                                  : 1;
            for (int part = 0; part < parts && first < last; ++part) {
                const auto share = [&](double step) { return std::lerp(first, last, (part + step) / parts); };
                const double opacity =
                    std::pow(std::max(0.0, 1 - (age - share(0.5) * line.duration) / trail.length), trail.fade);
                add_line(mix(from, to, share(0)), mix(from, to, share(1)),
                         {ink.colour.faded(std::round(opacity * opacity_steps) / opacity_steps), ink.width});
            }
        }
    }

    void add_line(Point from, Point to, const Ink& ink) {
        if (!ink.colour.visible() || length(from + to) / 2 > reach_ + length(to - from) / 2) return;
        if (length(to - from) > 4 * reach_) { // viewers compute in floats
            add_line(from, mix(from, to, 0.5), ink);
            add_line(mix(from, to, 0.5), to, ink);
            return;
        }
        if (ink.colour != path_ink_.colour || ink.width != path_ink_.width) {
            end_path();
            out_.print(FMT_COMPILE("<path {} d=\""), stroke_of(ink));
            path_ink_ = ink;
        }
        if (!(length(from - pen_) < 0.01)) out_.print(FMT_COMPILE("M{:.2f} {:.2f}"), from.real(), -from.imag());
        out_.print(FMT_COMPILE("L{:.2f} {:.2f}"), to.real(), -to.imag());
        pen_ = to;
    }

    void end_path() {
        if (std::exchange(path_ink_, {}).colour.visible()) out_.print(FMT_COMPILE("\"/>\n"));
        pen_ = {infinity, infinity};
    }

    void add_circle(Point centre, double radius, Ink ink) {
        ink.colour =
            ink.colour.faded(std::clamp((radius - shader::smallest_circle) / (3 * shader::smallest_circle), 0.0, 1.0));
        const double gap = length(centre) - radius;
        if (!ink.colour.visible() || std::abs(gap) > reach_) return;
        if (radius < 16 * reach_) {
            end_path();
            out_.print(FMT_COMPILE("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}/>\n"), centre.real(),
                       -centre.imag(), radius, stroke_of(ink));
            return;
        }
        // So large a circle is a parabola to the eye.
        const auto at = [&](int step) {
            return centre / length(centre) *
                   Point(gap + std::pow(step * reach_ / 16, 2) / (2 * radius), step * reach_ / 16);
        };
        for (int step = -16; step < 16; ++step) add_line(at(step), at(step + 1), ink);
    }

    TextBuffer& out_;
    View view_;
    double reach_;
    Ink path_ink_;
    Point pen_{infinity, infinity};
};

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
    for (const Pane& pane : list.panes) {
        const Size size = pane.area.size;
        out.print(FMT_COMPILE("<svg x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" viewBox=\"{} {} {} {}\" fill=\"none\" "
                              "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"),
                  pane.area.left, pane.area.top, size.width, size.height, -size.width / 2.0, -size.height / 2.0,
                  size.width, size.height);
        if (&pane != list.panes.data()) cover(size.width / -2.0, size.height / -2.0);
        SvgPane shapes(out, pane.view);
        if (pane.label)
            write_label(out, *pane.label, size, pane.lines.front().ink.colour);
        else
            for (const LineDraw& draw : pane.lines) shapes.add(draw);
        for (const ChainDraw& draw : pane.chains) shapes.add(draw.blended());
        out.print(FMT_COMPILE("</svg>\n"));
    }
    out.print(FMT_COMPILE("</svg>\n"));
    out.flush();
}

} // namespace epi
