#include "cli/output_options.hpp"

#include "cli/device_options.hpp"
#include "cli/messages.hpp"
#include "cli/scene_options.hpp"

namespace epi {

Option table_output_option() {
    return {.name = "output", .hint = "FILE", .help = "Write to this file, and not to standard output"};
}

Option encoder_option() {
    return {.name = "encoder", .hint = "NAME", .help = "ffmpeg's video encoder, such as h264_nvenc or libx265"};
}

Output output_from(const Arguments& arguments, OutputKind kind) {
    return {.kind = kind, .path = arguments.text("output").value_or("-")};
}

ExportResult write_output(const Arguments& arguments, const Output& output, Job& job) {
    Engine engine(engine_options_from(arguments));
    return Session(engine).write(document_from(arguments), output, job);
}

void write_output(const Arguments& arguments, const Output& output) {
    CommandJob job;
    write_output(arguments, output, job);
}

} // namespace epi
