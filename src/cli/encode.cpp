#include "cli/messages.hpp"
#include "cli/output_options.hpp"
#include "export/frames/sinks.hpp"
#include "system/files.hpp"

#include <vector>

namespace epi {
namespace {

/// Copies RGBA frames from standard input to the sink, and returns their number.
std::size_t copy_frames(Size size, FrameSink& sink) {
    constexpr std::size_t bytes_per_pixel = 4;
    Image frame{.size = size, .bytes = std::vector<std::uint8_t>(bytes_per_pixel * size.area())};
    const std::span buffer(reinterpret_cast<char*>(frame.bytes.data()), frame.bytes.size());
    for (std::size_t frames = 0;; ++frames) {
        const std::size_t bytes = read_some("-", buffer);
        if (bytes == 0) return frames;
        if (bytes < buffer.size())
            throw Error("standard input ends in the middle of frame {}; is --size right?", frames);
        sink.write(Frame::borrowing(frame.view()));
    }
}

void add_sound(Stream& stream, const Path& file, std::optional<std::size_t> frames, Warnings& warnings) {
    if (!frames) throw UsageError("--sound needs --count, which says how long the sound is to be");
    if (!file_info(file).is_file()) throw FileError("{}: there is no such file", file.string());
    if (stream.format.container)
        stream.sound = SoundTrack{.file = file, .seconds = static_cast<double>(*frames) / stream.fps};
    else
        warnings.add("only MP4, WebM, MOV and MKV hold sound");
}

void encode(const Arguments& arguments) {
    const auto size = arguments.value("size", codec::size());
    const auto expected = arguments.value("count", codec::whole_number("", 1, std::size_t{1} << 40U));
    const auto output = arguments.text("output");
    if (!size || !output) throw UsageError("encode needs --size and -o");
    const auto background = arguments.value("background", codec::colour());
    CommandJob job;
    Stream stream{.format = frame_format_for(*output),
                  .size = *size,
                  .fps = arguments.value("fps", codec::number("", 0.01, 1000)).value_or(60),
                  .transparent = background && background->alpha != 255,
                  .encoder = arguments.text("encoder").value_or(""),
                  .warnings = &job.warnings};
    if (const auto sound = arguments.text("sound")) add_sound(stream, *sound, expected, job.warnings);

    const std::unique_ptr<FrameSink> sink = open_sink(*output, stream);
    print_warnings(job.warnings);
    const std::size_t frames = copy_frames(*size, *sink);
    if (frames == 0 || frames != expected.value_or(frames)) throw Error("standard input ended after {} frames", frames);
    const Path written = sink->finish(false);
    print_message(fmt::format("wrote {} frames to {}", frames, written.string()));
}

} // namespace

Command encode_command() {
    return {
        .name = "encode",
        .summary = "Encode raw frames from standard input as render would, to join pieces of a recording",
        .examples = {"cat first.raw second.raw | epicycles encode --size 1920x1080 -o out.mp4"},
        .options = {{.name = "output", .hint = "OUT", .help = "The name of the recording, as for render"},
                    {.name = "size", .hint = "WxH", .help = "The size of the frames in pixels"},
                    {.name = "fps", .hint = "R", .help = "Frames in a second (60)"},
                    {.name = "background", .hint = "COLOUR", .help = "Keep transparency if this colour is not opaque"},
                    encoder_option(),
                    {.name = "sound", .hint = "WAV", .help = "Add the sound of this WAV file; needs --count"},
                    {.name = "count", .hint = "N", .help = "Fail unless there are this many frames"}},
        .run = encode};
}

} // namespace epi
