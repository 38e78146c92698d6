#include "cli/scene_options.hpp"
#include "scene/tables.hpp"
#include "scene/timeline.hpp"

namespace epi {
namespace {

void print_chain(const Arguments& arguments) {
    const Path output = output_from(arguments);
    Progress progress;
    const Loaded loaded(arguments, progress);
    const Kept kept(loaded);
    const auto joints =
        loaded.engine.joints(kept.series, kept.count, Timeline(loaded.scene, *loaded.model).recorded(0).time);
    write_file(output, [&](const Writer& write) {
        TextBuffer out(write);
        out.print(FMT_COMPILE("curve,frequency,x,y\n"));
        for (std::size_t curve = 0; curve < joints.size(); ++curve)
            for (std::size_t j = 0; j < joints[curve].size(); ++j)
                out.print(FMT_COMPILE("{},{},{},{}\n"), curve, kept.series->curves[curve].terms[j].frequency,
                          joints[curve][j].real(), joints[curve][j].imag());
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
