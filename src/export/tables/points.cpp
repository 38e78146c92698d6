#include "export/tables/points.hpp"

#include "export/output_formats.hpp"
#include "export/tables/sampled_strokes.hpp"
#include "system/text_buffer.hpp"

namespace epi {
namespace {

void print_coordinates(Point3 point, bool with_z, TextBuffer& out) {
    out.print(FMT_COMPILE("{},{}"), point.x, point.y);
    if (with_z) out.print(FMT_COMPILE(",{}"), point.z);
}

} // namespace

ExportResult write_points_csv(const ExportRequest& request) {
    // CSV is the default, so an unknown extension may be a misspelt machine's.
    if (request.path.has_extension() && !has_extension_of(request.format, request.path))
        request.job.warnings.add(fmt::format("{}: this holds CSV; for a format of your choice, end the name in {}",
                                             request.path.string(), listed_extensions(OutputKind::points)));
    const bool with_z = request.model->space() != nullptr;
    write_text_file(request.path, [&](TextBuffer& out) {
        out.print(FMT_COMPILE("stroke,x,y{}\n"), with_z ? ",z" : "");
        for_each_stroke(request, [&](std::size_t stroke, std::span<const Point3> points) {
            for (const Point3& point : points) {
                out.print(FMT_COMPILE("{},"), stroke);
                print_coordinates(point, with_z, out);
                out.print(FMT_COMPILE("\n"));
            }
        });
    });
    return {};
}

ExportResult write_points_json(const ExportRequest& request) {
    const bool with_z = request.model->space() != nullptr;
    write_text_file(request.path, [&](TextBuffer& out) {
        out.print(FMT_COMPILE("{{\"strokes\": ["));
        for_each_stroke(request, [&](std::size_t stroke, std::span<const Point3> points) {
            out.print(FMT_COMPILE("{}\n["), stroke == 0 ? "" : ",");
            for (std::size_t i = 0; i < points.size(); ++i) {
                out.print(FMT_COMPILE("{}["), i == 0 ? "" : ",");
                print_coordinates(points[i], with_z, out);
                out.print(FMT_COMPILE("]"));
            }
            out.print(FMT_COMPILE("]"));
        });
        out.print(FMT_COMPILE("\n]}}\n"));
    });
    return {};
}

} // namespace epi
