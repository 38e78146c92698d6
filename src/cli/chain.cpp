#include "cli/output_options.hpp"
#include "cli/scene_options.hpp"

namespace epi {
namespace {

void print_chain(const Arguments& arguments) {
    write_output(arguments, output_from(arguments, OutputKind::joints));
}

} // namespace

Command chain_command() {
    return {.name = "chain",
            .summary = "Print the partial sum after each term, from the shaders: curve,frequency,x,y",
            .examples = {"epicycles chain --preset heart --time 0.25"},
            .options = with_scene_options({table_output_option()}, short_help_for_series()),
            .run = print_chain};
}

} // namespace epi
