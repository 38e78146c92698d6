#include "cli/output_options.hpp"

#include "cli/messages.hpp"
#include "cli/profile_option.hpp"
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
    ExportResult result;
    run_profiled(arguments, [&](const EngineOptions& options) {
        const auto open = [&] {
            const ProfileSpan span(options.device.profiler, "open the file");
            return document_from(arguments);
        };
        Engine engine(options);
        result = Session(engine).write(open(), output, job);
    });
    return result;
}

void write_output(const Arguments& arguments, const Output& output) {
    CommandJob job;
    write_output(arguments, output, job);
}

} // namespace epi
