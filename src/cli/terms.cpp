#include "cli/scene_options.hpp"
#include "export/term_exports.hpp"

namespace epi {
namespace {

void print_terms(const Arguments& arguments) {
    const Path output = output_from(arguments);

    const TermsFormat format = arguments.value("format", codec::choice<TermsFormat>({"csv", "json", "latex"}))
                                   .value_or(terms_format_of(output));
    Job job;
    const Loaded loaded(arguments, job);
    const Kept kept(loaded);
    write_file(output,
               [&](const Writer& write) { write_terms(*loaded.model, *kept.series, kept.count, format, write); });
}

} // namespace

Command terms_command() {
    return {"terms", "Print the terms: curve,frequency,radius,phase",
            "  epicycles terms drawing.svg --terms 100 > terms.csv\n  epicycles terms --preset heart --format latex",
            with_scene_options({{"output", "FILE", "Instead of standard output"},
                                {"format", "csv|json|latex", "latex can be pasted into Desmos"}}),
            print_terms};
}

} // namespace epi
