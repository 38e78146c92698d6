#include "export/encoders.hpp"
#include "base/text.hpp"
#include "export/ffmpeg.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace epi {
namespace {

/// The best first.
std::vector<std::string> encoders_for(Format format) {
    switch (format) {
    case Format::mp4:
        return {"libx264", "h264_nvenc", "h264_qsv", "h264_amf", "h264_vaapi", "libopenh264", "h264_v4l2m2m"};
    case Format::webm: return {"libvpx-vp9"};
    case Format::mov: return {"prores_ks"};
    default: return {"ffv1"};
    }
}

/// Each encoder has its own way to ask for fine lines without smears.
std::string quality_options(const std::string& encoder, const Stream& stream) {
    if (encoder == "libx264") return "-preset veryfast -crf 16";
    if (encoder == "libx265") return "-preset veryfast -crf 18 -x265-params log-level=error -tag:v hvc1";
    if (encoder == "libvpx-vp9") return "-crf 22 -b:v 0 -cpu-used 5 -row-mt 1";
    if (encoder == "prores_ks") return stream.transparent ? "-profile:v 4 -vendor apl0" : "-profile:v 3 -vendor apl0";
    if (encoder == "ffv1") return "";
    constexpr double bits_in_pixel = 0.2;
    return fmt::format("-b:v {:.0f}",
                       std::clamp(bits_in_pixel * static_cast<double>(stream.size.area()) * stream.fps, 1e6, 2e8));
}

/// Both the frames and the stream are tagged, since ProRes takes its colours from the one and H.264 from the other.
std::string colour_options(const std::string& encoder, const Stream& stream) {
    if (encoder == "ffv1") return "-pix_fmt bgra";
    const bool on_gpu = encoder.ends_with("_vaapi");
    const bool prores = encoder.starts_with("prores");
    const char* layout = stream.transparent ? "yuva420p" : "yuv420p";
    if (prores) layout = stream.transparent ? "yuva444p10le" : "yuv422p10le";
    if (on_gpu || encoder.ends_with("_qsv")) layout = "nv12";
    return fmt::format("{2}-vf scale=out_color_matrix=bt709:out_range=tv:flags=bilinear+accurate_rnd,format={0},"
                       "setparams=colorspace=bt709:color_primaries=bt709:color_trc={1}{3} "
                       "-colorspace bt709 -color_primaries bt709 -color_trc {1} -color_range tv",
                       layout, prores ? "bt709" : "iec61966-2-1",
                       on_gpu ? "-init_hw_device vaapi=gpu -filter_hw_device gpu " : "", on_gpu ? ",hwupload" : "");
}

const char* container_options(Format format) {
    switch (format) {
    case Format::mp4: return "-movflags +faststart -f mp4";
    case Format::webm: return "-f webm";
    case Format::mov: return "-f mov";
    default: return "-f matroska";
    }
}

/// A scope needs the waveform itself, so the rates are high.
const char* sound_options(Format format) {
    switch (format) {
    case Format::mp4: return "-c:a aac -b:a 320k";
    case Format::webm: return "-c:a libopus -b:a 256k -ac 2";
    case Format::mov: return "-c:a pcm_s16le";
    default: return "-c:a flac";
    }
}

std::vector<std::string> arguments_with(const std::string& encoder, const Stream& stream, std::string_view container) {
    const std::string options = fmt::format(
        "-f rawvideo -pix_fmt rgba -s {}x{} -framerate {} -i pipe:0 {} {} {} -c:v", stream.size.width,
        stream.size.height, stream.fps, colour_options(encoder, stream), quality_options(encoder, stream), container);
    std::vector<std::string> arguments;
    for (const std::string_view word : words(options)) arguments.emplace_back(word);
    arguments.push_back(encoder);
    return arguments;
}

std::set<std::string> listed_encoders(const std::string& subject) {
    const std::string listing = Ffmpeg({"-encoders"}, subject).finish();
    std::set<std::string> names;
    for (const std::string_view line : split(listing, '\n'))
        if (const auto fields = words(line); fields.size() > 2 && fields[0].starts_with('V') && fields[1] != "=")
            names.emplace(fields[1]);
    return names;
}

/// A listed encoder may lack its hardware, or be a stub for a library that was never installed.
bool encodes_a_frame(const std::string& encoder, const Stream& stream) {
    std::vector<std::string> arguments = arguments_with(encoder, stream, "-f null");
    arguments.emplace_back("-");
    try {
        Ffmpeg trial(arguments, encoder);
        trial.write(std::vector<std::uint8_t>(4 * stream.size.area()));
        trial.finish();
        return true;
    } catch (const Error&) {
        return false;
    }
}

std::string choose_encoder(const Stream& stream, const std::string& subject) {
    const std::set<std::string> listed = listed_encoders(subject);
    if (listed.contains(stream.encoder)) return stream.encoder;
    if (!stream.encoder.empty())
        throw UsageError("--encoder: this ffmpeg has no video encoder '{}'; 'ffmpeg -encoders' lists them",
                         excerpt(stream.encoder));
    const std::vector<std::string> choices = encoders_for(stream.format);
    for (const std::string& encoder : choices)
        if (listed.contains(encoder) && (encoder == choices.front() || encodes_a_frame(encoder, stream)))
            return encoder;
    std::vector<std::string> endings;
    for (const auto& [ending, format] :
         {std::pair{".mp4", Format::mp4}, {".webm", Format::webm}, {".mov", Format::mov}, {".mkv", Format::mkv}})
        if (listed.contains(encoders_for(format).front())) endings.emplace_back(ending);
    endings.emplace_back("-####.png");
    throw Error("{}: this ffmpeg has no working {} encoder; a name that ends in {} will work", subject,
                stream.format == Format::mp4 ? "H.264" : choices.front(), fmt::join(endings, " or "));
}

} // namespace

std::vector<std::string> encoding_arguments(const Stream& stream, const std::string& subject) {
    // A GIF's frames are first kept losslessly, by an encoder that every ffmpeg has.
    const std::string encoder = stream.format == Format::gif ? "ffv1" : choose_encoder(stream, subject);
    std::vector<std::string> arguments = arguments_with(encoder, stream, container_options(stream.format));
    if (const auto& track = stream.track) {
        arguments.insert(std::ranges::find(arguments, "pipe:0") + 1,
                         {"-ss", fmt::format("{:.6f}", track->start), "-t", fmt::format("{:.6f}", track->seconds), "-i",
                          "file:" + name_for_programs(track->file), "-map", "0:v", "-map", "1:a:0"});
        for (const std::string_view word : words(sound_options(stream.format))) arguments.emplace_back(word);
    }
    return arguments;
}

} // namespace epi
