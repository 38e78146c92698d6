#include "export/machines/machine_files.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/machines/sand_path.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

Polylines lines_for(const ExportRequest& request, const Bed& bed) {
    if (request.options.point_count)
        throw UsageError("--count is for CSV and JSON; --accuracy spaces a machine's points");
    return plotted(request.snapshot(), bed, request.job.cancellation);
}

void print_gcode(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    const auto print_commands = [&](const std::string& text) {
        for (const std::string_view line : words(text, "|\r\n")) out.print(FMT_COMPILE("{}\n"), trim(line));
    };
    // These ask for millimetres and absolute coordinates.
    out.print(FMT_COMPILE("G21\nG90\nG1 F{}\n"), plot.feed);
    print_commands(plot.pen_up);
    for (const auto& line : lines) {
        out.print(FMT_COMPILE("G0 X{:.4f} Y{:.4f}\n"), line.front().real(), line.front().imag());
        print_commands(plot.pen_down);
        for (std::size_t i = 1; i < line.size(); ++i) {
            // The pen's commands may have set a feed of their own, so the first move sets it again.
            const std::string feed = i == 1 ? fmt::format(" F{}", plot.feed) : "";
            out.print(FMT_COMPILE("G1 X{:.4f} Y{:.4f}{}\n"), line[i].real(), line[i].imag(), feed);
        }
        print_commands(plot.pen_up);
    }
    out.print(FMT_COMPILE("M2\n"));
}

void print_hpgl(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    constexpr double units_in_millimetre = 40;
    const double centimetres_in_second = plot.feed / 600;
    out.print(FMT_COMPILE("IN;SP1;VS{:.0f};PA;\n"), std::max(1.0, centimetres_in_second));
    for (const auto& line : lines) {
        std::pair<long long, long long> last;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const std::pair position(std::llround(units_in_millimetre * line[i].real()),
                                     std::llround(units_in_millimetre * line[i].imag()));
            // A point that rounds to the one before is left out, but the pen must go down at least once.
            if (i >= 2 && position == last) continue;
            last = position;
            // Each command has one point, since old plotters have small buffers.
            out.print(FMT_COMPILE("{}{},{};\n"), i == 0 ? "PU" : "PD", position.first, position.second);
        }
    }
    out.print(FMT_COMPILE("PU;SP0;\n"));
}

void print_dxf(const Polylines& lines, const Plot& /*plot*/, TextBuffer& out) {
    // The header says that this is release 12, in millimetres.
    out.print(FMT_COMPILE("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"));
    out.print(FMT_COMPILE("0\nSECTION\n2\nENTITIES\n"));
    for (const auto& line : lines) {
        const bool closed = line.size() > 3 && line.front() == line.back();
        out.print(FMT_COMPILE("0\nPOLYLINE\n8\n0\n66\n1\n10\n0\n20\n0\n30\n0\n70\n{}\n"), closed ? 1 : 0);
        for (const Point z : std::span(line).first(line.size() - (closed ? 1 : 0)))
            out.print(FMT_COMPILE("0\nVERTEX\n8\n0\n10\n{:.4f}\n20\n{:.4f}\n30\n0\n"), z.real(), z.imag());
        out.print(FMT_COMPILE("0\nSEQEND\n8\n0\n"));
    }
    out.print(FMT_COMPILE("0\nENDSEC\n0\nEOF\n"));
}

void print_plotter_svg(const Polylines& lines, const Plot& plot, TextBuffer& out) {
    out.print(
        FMT_COMPILE(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}" )"),
        plot.paper.width, plot.paper.height);
    out.print(FMT_COMPILE(
        "fill=\"none\" stroke=\"black\" stroke-width=\"0.3\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"));
    for (const auto& line : lines) {
        out.print(FMT_COMPILE("<polyline points=\""));
        for (const Point z : line) out.print(FMT_COMPILE("{:.4f},{:.4f} "), z.real(), plot.paper.height - z.imag());
        out.print(FMT_COMPILE("\"/>\n"));
    }
    out.print(FMT_COMPILE("</svg>\n"));
}

/// A sand table moves evenly in angle and radius, so between two rows it draws a spiral. A straight line is halved
/// until its spirals are close to it. Angles go clockwise from the top, and are not wrapped.
class ThetaRhoPrinter {
public:
    ThetaRhoPrinter(const Plot& plot, Point start, TextBuffer& out)
        : out_(out), radius_(plot.paper.shorter_side() / 2), tolerance_(plot.accuracy / 2), position_(start),
          theta_(theta_of(start)) {}

    void line_to(Point end, int depth = 0) {
        constexpr int deepest = 16;
        const double turn = std::remainder(theta_of(end) - theta_, tau);
        const double middle_theta = theta_ + turn / 2;
        const Point on_spiral =
            (length(position_) + length(end)) / 2 * Point(std::sin(middle_theta), std::cos(middle_theta));
        const Point on_line = mix(position_, end, 0.5);
        if (depth < deepest && length(on_spiral - on_line) > tolerance_) {
            line_to(on_line, depth + 1);
            line_to(end, depth + 1);
            return;
        }
        theta_ += turn;
        position_ = end;
        out_.print(FMT_COMPILE("{:.7f} {:.7f}\n"), theta_, std::min(1.0, length(end) / radius_));
    }

private:
    static double theta_of(Point point) { return std::atan2(point.real(), point.imag()); }

    TextBuffer& out_;
    double radius_;
    double tolerance_;
    Point position_;
    double theta_;
};

ExportResult write_on_bed(const ExportRequest& request, const Bed& bed, LinePrinter print) {
    const Polylines lines = lines_for(request, bed);
    write_text_file(request.path, [&](TextBuffer& out) { print(lines, request.scene.plot, out); });
    return {};
}

} // namespace

ExportResult write_on_paper(const ExportRequest& request, LinePrinter print) {
    return write_on_bed(request, paper_bed(request.scene.plot), print);
}

ExportResult write_gcode(const ExportRequest& request) {
    return write_on_paper(request, print_gcode);
}

ExportResult write_hpgl(const ExportRequest& request) {
    return write_on_bed(request, plotter_bed(request.scene.plot), print_hpgl);
}

ExportResult write_dxf(const ExportRequest& request) {
    return write_on_paper(request, print_dxf);
}

ExportResult write_plotter_svg(const ExportRequest& request) {
    return write_on_paper(request, print_plotter_svg);
}

ExportResult write_theta_rho(const ExportRequest& request) {
    const std::vector<Point> path =
        unbroken_path(lines_for(request, disc_bed(request.scene.plot)), request.job.cancellation);
    write_text_file(request.path, [&](TextBuffer& out) {
        ThetaRhoPrinter printer(request.scene.plot, path.front(), out);
        for (const Point point : path) printer.line_to(point);
    });
    return {};
}

} // namespace epi
