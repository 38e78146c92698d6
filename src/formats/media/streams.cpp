// ffprobe would give this in a form for programs, but not every installation of ffmpeg has it. So these lines of
// ffmpeg's own description are read:
//
//     [matroska,webm @ 0x55d0] Unknown/unsupported AVCodecID V_NEW.
//     Input #0, matroska,webm, from 'clip.webm':
//       Stream #0:0(eng): Video: vp9 (Profile 0), yuv420p, 256x256
//           alpha_mode      : 1
//       Stream #0:1[0x2]: Audio: none (abcd / 0x64636261), 48000 Hz

#include "formats/media/streams.hpp"

#include "base/text.hpp"
#include "formats/media/decoder.hpp"

namespace epi {
namespace {

/// The text after the first `marker`, or nothing if there is none.
std::optional<std::string_view> text_after(std::string_view text, std::string_view marker) {
    const std::size_t start = text.find(marker);
    if (start == npos) return std::nullopt;
    return text.substr(start + marker.size());
}

/// `details` is the part of a stream's line that begins with its codec.
std::string codec_in(std::string_view details, std::string_view description) {
    const std::string_view name = details.substr(0, details.find_first_of(" ,"));
    if (name != "none") return excerpt(name);
    if (const auto tag = text_after(details.substr(0, details.find(" / ")), "none ("))
        return fmt::format("'{}'", excerpt(*tag));
    if (const auto id = text_after(description, "unsupported AVCodecID "))
        return fmt::format("'{}'", excerpt(id->substr(0, id->find_first_of(".\r\n"))));
    return "of this file";
}

} // namespace

MediaStreams parse_streams(std::string_view description) {
    MediaStreams streams;
    bool is_in_first_video = false;
    for (const std::string_view line : split(description, '\n')) {
        if (is_in_first_video && words(lower(line), " :") == std::vector<std::string_view>{"alpha_mode", "1"})
            streams.has_separate_alpha = true;
        if (line.starts_with("Input #0, mpeg")) streams.clock_may_jump = true;
        if (!line.starts_with("Stream #0:")) continue;
        const auto video = text_after(line, ": Video: ");
        const auto sound = text_after(line, ": Audio: ");
        is_in_first_video = video && !streams.video_codec && line.find("(attached pic)") == npos;
        if (is_in_first_video) streams.video_codec = codec_in(*video, description);
        if (sound && !streams.sound_codec) streams.sound_codec = codec_in(*sound, description);
    }
    return streams;
}

MediaStreams probe_streams(const Path& file) {
    // With no output, ffmpeg describes its input and then fails.
    MediaStreams streams = parse_streams(start_decoder("-v info", file, "")->finish().printed);
    if (streams.video_codec || streams.sound_codec) return streams;
    // A run that has an output fails only if the file is at fault, and then gives the reason.
    finish_decoder(*start_decoder("", file, "-t 0 -f null -"), "of this file");
    throw Error("it has neither a picture nor a sound");
}

} // namespace epi
