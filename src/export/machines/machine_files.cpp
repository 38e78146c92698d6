#include "export/machines/machine_files.hpp"
#include "base/text.hpp"
#include "export/machines/sand_path.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

void write_gcode(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    const auto command = [&](const std::string& text) {
        for (const std::string_view line : words(text, "|\r\n")) out.print(FMT_COMPILE("{}\n"), trim(line));
    };
    out.print(FMT_COMPILE("G21\nG90\nG1 F{}\n"), plot.feed);
    command(plot.pen_up);
    for (const auto& line : lines) {
        out.print(FMT_COMPILE("G0 X{:.4f} Y{:.4f}\n"), line.front().real(), line.front().imag());
        command(plot.pen_down);
        // The pen's commands may have set a feed of their own.
        for (std::size_t i = 1; i < line.size(); ++i)
            out.print(FMT_COMPILE("G1 X{:.4f} Y{:.4f}{}\n"), line[i].real(), line[i].imag(),
                      i == 1 ? fmt::format(" F{}", plot.feed) : "");
        command(plot.pen_up);
    }
    out.print(FMT_COMPILE("M2\n"));
}

void write_hpgl(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    constexpr double units = 40; // in a millimetre
    out.print(FMT_COMPILE("IN;SP1;VS{:.0f};PA;\n"), std::max(1.0, plot.feed / 600));
    for (const auto& line : lines) {
        std::pair<long long, long long> last;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const std::pair place(std::llround(units * line[i].real()), std::llround(units * line[i].imag()));
            // One point to a command, since old plotters have small buffers.
            if (std::exchange(last, place) != place || i < 2)
                out.print(FMT_COMPILE("{}{},{};\n"), i == 0 ? "PU" : "PD", place.first, place.second);
        }
    }
    out.print(FMT_COMPILE("PU;SP0;\n"));
}

/// Release 12, which every program reads.
void write_dxf(const Polylines& lines, const Plot& /*plot*/, TextBuffer& out) {
    out.print(FMT_COMPILE(
        "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"));
    for (const auto& line : lines) {
        const bool closed = line.size() > 3 && line.front() == line.back();
        out.print(FMT_COMPILE("0\nPOLYLINE\n8\n0\n66\n1\n10\n0\n20\n0\n30\n0\n70\n{}\n"), closed ? 1 : 0);
        for (const Point z : std::span(line).first(line.size() - (closed ? 1 : 0)))
            out.print(FMT_COMPILE("0\nVERTEX\n8\n0\n10\n{:.4f}\n20\n{:.4f}\n30\n0\n"), z.real(), z.imag());
        out.print(FMT_COMPILE("0\nSEQEND\n8\n0\n"));
    }
    out.print(FMT_COMPILE("0\nENDSEC\n0\nEOF\n"));
}

void write_plain_svg(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    out.print(
        FMT_COMPILE("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}mm\" height=\"{1}mm\" viewBox=\"0 0 {0} "
                    "{1}\" fill=\"none\" "
                    "stroke=\"black\" stroke-width=\"0.3\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"),
        plot.paper.real(), plot.paper.imag());
    for (const auto& line : lines) {
        out.print(FMT_COMPILE("<polyline points=\""));
        for (const Point z : line) out.print(FMT_COMPILE("{:.4f},{:.4f} "), z.real(), plot.paper.imag() - z.imag());
        out.print(FMT_COMPILE("\"/>\n"));
    }
    out.print(FMT_COMPILE("</svg>\n"));
}

/// The table moves evenly in angle and radius, so a straight line needs rows until its spirals are close to it.
class SandWriter {
public:
    SandWriter(const Plot& plot, Point start, TextBuffer& out)
        : out_(out), radius_(std::min(plot.paper.real(), plot.paper.imag()) / 2), tolerance_(plot.accuracy / 2),
          place_(start), theta_(std::atan2(start.real(), start.imag())) {
        line_to(start);
    }

    void line_to(Point end, int depth = 0) {
        constexpr int deepest = 16;
        const double turn = std::remainder(std::atan2(end.real(), end.imag()) - theta_, tau);
        const Point halfway =
            (length(place_) + length(end)) / 2 * Point(std::sin(theta_ + turn / 2), std::cos(theta_ + turn / 2));
        if (const Point middle = mix(place_, end, 0.5); depth < deepest && length(halfway - middle) > tolerance_) {
            line_to(middle, depth + 1);
            line_to(end, depth + 1);
            return;
        }
        theta_ += turn;
        place_ = end;
        out_.print(FMT_COMPILE("{:.7f} {:.7f}\n"), theta_, std::min(1.0, length(end) / radius_));
    }

private:
    TextBuffer& out_;
    double radius_;
    double tolerance_;
    Point place_;
    double theta_;
};

void write_theta_rho(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    const std::vector<Point> path = unbroken_path(lines, {});
    SandWriter writer(plot, path.front(), out);
    for (const Point z : std::span(path).subspan(1)) writer.line_to(z);
}

constexpr auto machine_formats = std::to_array<MachineFormat>({{".gcode .nc .ngc .tap", false, write_gcode},
                                                               {".hpgl .plt .hpg", false, write_hpgl},
                                                               {".dxf", false, write_dxf},
                                                               {".svg", false, write_plain_svg},
                                                               {".thr", true, write_theta_rho}});

} // namespace

const MachineFormat* machine_format(std::string_view ending) {
    const auto* const found = std::ranges::find_if(machine_formats, [&](const MachineFormat& format) {
        return std::ranges::count(words(format.endings), ending) > 0;
    });
    return found == machine_formats.end() ? nullptr : found;
}

} // namespace epi
