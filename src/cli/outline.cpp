#include "analysis/space_analysis.hpp"
#include "cli/scene_options.hpp"
#include "scene/sources.hpp"
#include "storage/tables.hpp"

namespace epi {
namespace {

constexpr double flatness = 2e-5; // of the drawing's size

void write_polylines(const std::vector<Polyline3>& lines, bool flip_y, const Writer& write) {
    TextBuffer out(write);
    out.print(FMT_COMPILE("stroke,x,y,z\n"));
    for (std::size_t index = 0; index < lines.size(); ++index)
        for (const Point3& spot : lines[index])
            out.print(FMT_COMPILE("{},{},{},{}\n"), index, spot.x, (flip_y ? -spot.y : spot.y) + 0.0, spot.z);
    out.flush();
}

void print_outline(const Arguments& arguments) {
    const Path output = output_from(arguments);
    const CurveSettings analysis = AnalysisSettings(scene_from(arguments)).analysis;
    Job job;
    const Content content = load_subject(analysis.source, analysis, job).content;
    tell_warnings(job);
    if (is_in_space(content, analysis)) {
        write_file(output,
                   [&](const Writer& write) { write_polylines(polylines_of(content), analysis.flip_y, write); });
        return;
    }
    Drawing drawing{strokes_of(content)};
    if (analysis.flip_y) drawing.transform(Affine::scaling(1, -1));
    write_file(output,
               [&](const Writer& write) { write_outline(drawing.strokes, write, flatness * drawing.bounds().size()); });
}

} // namespace

Command outline_command() {
    return {"outline", "Print the strokes as they were read: stroke,x,y", "  epicycles outline logo.png > logo.csv",
            with_scene_options({{"output", "FILE", "Instead of standard output"}}), print_outline};
}

} // namespace epi
