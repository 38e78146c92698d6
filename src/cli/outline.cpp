#include "cli/scene_options.hpp"
#include "scene/analyse.hpp"
#include "scene/sources.hpp"
#include "scene/tables.hpp"

namespace epi {
namespace {

constexpr double flatness = 2e-5; // of the drawing's size

void print_outline(const Arguments& arguments) {
    const Path output = output_from(arguments);
    const Analysis analysis = scene_from(arguments).analysis;
    Progress progress;
    Drawing drawing{strokes_of(load_subject(analysis.source, analysis, progress).content)};
    tell_warnings(progress);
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
