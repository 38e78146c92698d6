#include "cli/device_options.hpp"
#include "cli/messages.hpp"
#include "cli/monitor.hpp"
#include "cli/output_options.hpp"
#include "cli/profile_option.hpp"
#include "cli/scene_options.hpp"
#include "export/frames/recording.hpp"
#include "scene/theme.hpp"
#include "system/files.hpp"
#include "system/open_file.hpp"

namespace epi {
namespace {

/// Parses --frames A:B, in which either number may be left out.
FrameRange frame_range_from(const Arguments& arguments) {
    constexpr std::size_t highest_frame = std::size_t{1} << 40U;
    const std::string text = arguments.text("frames").value_or(":");
    const auto refusal = [&] { return UsageError("--frames: '{}' is not A:B with A less than B", excerpt(text)); };
    const auto parse_frame = [&](std::string_view part) -> std::optional<std::size_t> {
        if (part.empty()) return std::nullopt;
        const std::optional<std::size_t> frame = codec::whole_number("", 0, highest_frame).parse(part);
        if (!frame) throw refusal();
        return frame;
    };
    const auto parts = split(text, ':');
    if (parts.size() != 2) throw refusal();
    const FrameRange range{.first = parse_frame(parts.front()).value_or(0), .end = parse_frame(parts.back())};
    if (range.end && range.first >= *range.end) throw refusal();
    return range;
}

/// Opens the document for --plan or --capacity. A script that asks for these goes on to write the output by other
/// means, so this is when it must learn that the output is one of the inputs.
Document document_to_plan(const Arguments& arguments, const Output& output) {
    Document document = document_from(arguments);
    refuse_to_overwrite_input(document, output.path);
    return document;
}

/// A sound or a scene file has no frames, so it is planned as raw frames of the same duration.
const FrameFormat& planned_format(const OutputFormat& format) {
    return format.frames ? *format.frames : frame_format_for("-");
}

void print_plan(const Arguments& arguments, const Output& output) {
    CommandJob job;
    Engine engine(engine_options_from(arguments));
    const Recording recording =
        Session(engine).plan(document_to_plan(arguments, output), planned_format(output.format()),
                             arguments.text("encoder").value_or(""), job);
    const Stream& stream = recording.stream;
    write_file("-", fmt::format("{} {}x{} {} {}\n", recording.frames, stream.size.width, stream.size.height, stream.fps,
                                to_css(background_of(recording.scene.look))));
}

void print_capacity(const Arguments& arguments, const Output& output) {
    CommandJob job;
    Engine engine(engine_options_from(arguments));
    const Scene scene = document_to_plan(arguments, output).scene;
    const std::shared_ptr<const Model> model = Session(engine).model(scene, job);
    const std::size_t terms = model->total_terms(model->longest_chain());
    Warnings about_format; // --plan prints these, and a script that asks for both should not get them twice.
    const Size size = Recording(scene, planned_format(output.format()), about_format).stream.size;
    write_file("-", fmt::format("{}\n", engine.recordings_that_fit(terms, size)));
}

ExportResult write_with_monitor(const Arguments& arguments, const Output& output) {
    CommandJob job;
    const Monitor monitor(job);
    return write_output(arguments, output, job);
}

void write_render(const Arguments& arguments, Output output) {
    output.options = {.frames = frame_range_from(arguments),
                      .encoder = arguments.text("encoder").value_or(""),
                      .keeps_partial = true};
    const bool to_standard_output = output.path == "-";
    if (to_standard_output && File(File::Standard::output).is_terminal())
        throw UsageError("raw frames would garble the terminal; send them to a pipe or a file");
    const ExportResult result = write_with_monitor(arguments, output);
    if (result.frames && !to_standard_output)
        print_message(fmt::format("wrote {} frames to {}", *result.frames, output.path.string()));
}

void render(const Arguments& arguments) {
    if (!arguments.has("output")) throw UsageError("render needs -o OUT, such as -o out.mp4");
    const Output output = output_from(arguments, OutputKind::render);
    static_cast<void>(output.format()); // This refuses a wrong name before the source is read.
    if (arguments.is_on("plan"))
        print_plan(arguments, output);
    else if (arguments.is_on("capacity"))
        print_capacity(arguments, output);
    else
        write_render(arguments, output);
}

std::string render_output_help() {
    std::string help = "A name that ends in " + listed_extensions(OutputKind::render);
    for (const OutputFormat& format : all_output_formats())
        if (format.kind == OutputKind::render && format.matches != nullptr) help.append("; ").append(format.title);
    return help;
}

} // namespace

Command render_command() {
    const std::vector<Option> options{
        {.name = "output", .hint = "OUT", .help = render_output_help()},
        {.name = "frames", .hint = "A:B", .help = "Write only the frames from A to B-1"},
        encoder_option(),
        profile_option(),
        {.name = "plan", .help = "Only print the recording's frames, size, rate and background"},
        {.name = "capacity", .help = "Only print how many such recordings the device has room for at once"}};
    return {.name = "render",
            .summary = "Write a still, a recording, a sound or a web page; needs no display",
            .examples = {"epicycles render drawing.svg -o out.mp4 --ending hold",
                         "epicycles render drawing.svg -o still.png --time 0.6 --size 3840x2160",
                         "epicycles render --text Hi -o hi.webm --background transparent",
                         "epicycles render drawing.svg -o dive.mp4 --terms 1000000 --dive 1e7",
                         "epicycles render drawing.svg -o page.html --terms 100000",
                         "epicycles render one.svg two.svg three.png -o show.mp4",
                         "epicycles render take.performance -o vertical.mp4 --size 1080x1920"},
            .options = with_show_options(options, short_help_for_pictures()),
            .run = render};
}

} // namespace epi
