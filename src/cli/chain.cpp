#include "analysis/timeline.hpp"
#include "cli/scene_options.hpp"
#include "storage/tables.hpp"

namespace epi {
namespace {

void print_chain(const Arguments& arguments) {
    const Path output = output_from(arguments);
    Job job;
    const Loaded loaded(arguments, job);
    const Kept kept(loaded);
    const auto joints =
        loaded.engine.joints(kept.series, kept.count, Timeline(loaded.scene, *loaded.model).recorded(0).time);
    write_file(output, [&](const Writer& write) {
        TextBuffer out(write);
        const bool in_space = loaded.model->space.has_value();
        const std::size_t each = in_space ? axis_count : 1;
        out.print(FMT_COMPILE("curve,frequency,x,y{}\n"), in_space ? ",z" : "");
        for (std::size_t first = 0; first < joints.size(); first += each)
            for (std::size_t j = 0; j < joints[first].size(); ++j) {
                out.print(FMT_COMPILE("{},{},{}"), first / each, kept.series->curves[first].terms[j].frequency,
                          joints[first][j].real());
                if (in_space)
                    out.print(FMT_COMPILE(",{},{}\n"), joints[first + 1][j].real(), joints[first + 2][j].real());
                else
                    out.print(FMT_COMPILE(",{}\n"), joints[first][j].imag());
            }
        out.flush();
    });
}

} // namespace

Command chain_command() {
    return {"chain", "Print the partial sum after each term, from the shaders: curve,frequency,x,y",
            "  epicycles chain --preset heart --time 0.25",
            with_scene_options({{"output", "FILE", "Instead of standard output"}}), print_chain};
}

} // namespace epi
