#include "base/limits.hpp"
#include "cli/output_options.hpp"
#include "cli/scene_options.hpp"

namespace epi {
namespace {

void print_points(const Arguments& arguments) {
    Output output = output_from(arguments, OutputKind::points);
    output.options.point_count = arguments.value("count", codec::whole_number("", 2, limits::points));
    write_output(arguments, output);
}

} // namespace

Command points_command() {
    const std::vector<Option> options{
        {.name = "output",
         .hint = "FILE",
         .help = fmt::format("A name that ends in {} (CSV on standard output)", listed_extensions(OutputKind::points))},
        {.name = "count", .hint = "P", .help = "The number of even steps of time in one period (2048)"}};
    ShortHelp short_help = short_help_for_series();
    short_help.groups.push_back(SettingGroup::machines);
    return {.name = "points",
            .summary = "Print points along the series, as stroke,x,y; or write them for a drawing machine",
            .examples = {"epicycles points drawing.svg --terms 50 --count 1000",
                         "epicycles points drawing.svg --paper A3 -o drawing.gcode"},
            .options = with_scene_options(options, short_help),
            .run = print_points};
}

} // namespace epi
