#include "cli/scene_options.hpp"
#include "export/recorder.hpp"

#include <vector>

namespace epi {
namespace {

void encode(const Arguments& arguments) {
    const auto size = arguments.value("size", codec::size());
    const auto expected = arguments.value("count", codec::count("", 1, std::size_t{1} << 40U));
    if (!size || !arguments.text("output")) throw UsageError("encode needs --size and -o");
    const Path output = output_from(arguments);
    const Colour background = arguments.value("background", codec::colour()).value_or(Colour::hex(0));
    const auto sink =
        open_sink(output,
                  {format_of(output), *size, arguments.value("fps", codec::number("", 0.01, 1000)).value_or(60),
                   background.alpha != 255, arguments.text("encoder").value_or("")},
                  0);
    Image frame{*size, std::vector<std::uint8_t>(4 * size->area())};
    std::size_t frames = 0;
    const std::span room(reinterpret_cast<char*>(frame.bytes.data()), frame.bytes.size());
    for (; const std::size_t bytes = read_some("-", room); ++frames) {
        if (bytes < frame.bytes.size())
            throw Error("standard input ends in the middle of frame {}; is --size right?", frames);
        sink->write(frame.view());
    }
    if (frames == 0 || frames != expected.value_or(frames)) throw Error("standard input ended after {} frames", frames);
    tell(fmt::format("wrote {} frames to {}", frames, sink->finish(false).string()));
}

} // namespace

Command encode_command() {
    return {"encode",
            "Encode raw frames from standard input as render would, to join pieces of a recording",
            "  cat first.raw second.raw | epicycles encode --size 1920x1080 -o out.mp4",
            {{"output", "OUT", "As for render"},
             {"size", "WxH", "Of the frames"},
             {"fps", "R", "Frames in a second (60)"},
             {"background", "COLOUR", "Transparency is kept if this has any"},
             encoder_option(),
             {"count", "N", "Fail unless there are this many frames"}},
            encode};
}

} // namespace epi
