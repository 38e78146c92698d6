#include "export/points.hpp"
#include "base/limits.hpp"
#include "cli/scene_options.hpp"

namespace epi {
namespace {

void print_points(const Arguments& arguments) {
    const Path output = output_from(arguments);
    const auto points = arguments.value("count", codec::count("", 2, limits::points));
    Job job;
    const Loaded loaded(arguments, job);
    const Kept kept(loaded);
    write_points(output, *loaded.model, kept.series, kept.count, loaded.scene.plot, points, job);
    tell_warnings(job);
}

} // namespace

Command points_command() {
    return {"points", "Print points along the series, as stroke,x,y; or write them for a drawing machine",
            "  epicycles points drawing.svg --terms 50 --count 1000\n  epicycles points drawing.svg --paper A3 -o "
            "drawing.gcode",
            with_scene_options(
                {{"output", "FILE", ".csv .json, or .gcode .hpgl .thr .dxf .svg; CSV on standard output without it"},
                 {"count", "P", "Even steps of time in one period (2048)"}}),
            print_points};
}

} // namespace epi
