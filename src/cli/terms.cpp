#include "cli/output_options.hpp"
#include "cli/scene_options.hpp"

namespace epi {
namespace {

Codec<std::string> terms_format_codec() {
    std::vector<std::string> names;
    for (const OutputFormat& format : all_output_formats())
        if (format.kind == OutputKind::terms) names.emplace_back(format.name);
    return codec::word(names);
}

void print_terms(const Arguments& arguments) {
    Output output = output_from(arguments, OutputKind::terms);
    output.format_name = arguments.value("format", terms_format_codec());
    write_output(arguments, output);
}

} // namespace

Command terms_command() {
    const Option format{.name = "format",
                        .hint = terms_format_codec().hint,
                        .help = "The format, whatever the output's name is; see 'epicycles formats'"};
    return {.name = "terms",
            .summary = "Print the terms: curve,frequency,radius,phase",
            .examples = {"epicycles terms drawing.svg --terms 100 > terms.csv",
                         "epicycles terms --preset heart --format latex"},
            .options = with_scene_options({table_output_option(), format}, short_help_for_series()),
            .run = print_terms};
}

} // namespace epi
