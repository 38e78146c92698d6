#include "base/limits.hpp"
#include "cli/scene_options.hpp"
#include "output/term_exports.hpp"

namespace epi {
namespace {

void print_points(const Arguments& arguments) {
    const Path output = output_from(arguments);
    const std::size_t points = arguments.value("count", codec::count("", 2, limits::points)).value_or(2048);
    Progress progress;
    const Kept kept(Loaded(arguments, progress));
    write_file(output, [&](const Writer& write) { write_points(*kept.series, kept.count, points, write); });
}

} // namespace

Command points_command() {
    return {"points", "Print points along the series, where the pen is down: stroke,x,y",
            "  epicycles points drawing.svg --terms 50 --count 1000",
            with_scene_options({{"output", "FILE", "Instead of standard output"},
                                {"count", "P", "Even steps of time in one period (2048)"}}),
            print_points};
}

} // namespace epi
