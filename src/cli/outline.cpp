#include "cli/output_options.hpp"
#include "cli/scene_options.hpp"

namespace epi {
namespace {

void print_outline(const Arguments& arguments) {
    write_output(arguments, output_from(arguments, OutputKind::outline));
}

} // namespace

Command outline_command() {
    return {.name = "outline",
            .summary = "Print the strokes as they were read: stroke,x,y",
            .examples = {"epicycles outline logo.png > logo.csv"},
            .options = with_scene_options({table_output_option()}, {.groups = {SettingGroup::input}}),
            .run = print_outline};
}

} // namespace epi
