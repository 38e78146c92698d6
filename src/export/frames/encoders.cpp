#include "export/frames/encoders.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/output_formats.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace epi {
namespace {

/// Each encoder has its own way to ask for fine lines without smears.
std::string quality_options(const std::string& encoder, const Stream& stream) {
    constexpr double bits_in_pixel = 0.2;
    if (encoder == "libx264") return "-preset veryfast -crf 16";
    if (encoder == "libx265") return "-preset veryfast -crf 18 -x265-params log-level=error -tag:v hvc1";
    if (encoder == "libvpx-vp9") return "-crf 22 -b:v 0 -cpu-used 5 -row-mt 1";
    if (encoder == "prores_ks") return stream.transparent ? "-profile:v 4 -vendor apl0" : "-profile:v 3 -vendor apl0";
    if (encoder == "ffv1") return "";
    const double bits_in_second = bits_in_pixel * static_cast<double>(stream.size.area()) * stream.fps;
    return fmt::format("-b:v {:.0f}", std::clamp(bits_in_second, 1e6, 2e8));
}

std::string_view encoded_format(const std::string& encoder, bool transparent) {
    if (encoder == "ffv1") return "bgra";
    if (encoder.ends_with("_vaapi") || encoder.ends_with("_qsv")) return "nv12";
    if (encoder.starts_with("prores")) return transparent ? "yuva444p10le" : "yuv422p10le";
    return transparent ? "yuva420p" : "yuv420p";
}

/// Both the frames and the stream are tagged, since ProRes takes its colours from the first and H.264 from the second.
std::string colour_options(const std::string& encoder, const Stream& stream) {
    const std::string_view format = encoded_format(encoder, stream.transparent);
    if (encoder == "ffv1") return fmt::format("-pix_fmt {}", format);
    const bool converts = input_format(stream, encoder) == PixelFormat::rgba;
    const std::string conversion =
        fmt::format("scale=out_color_matrix=bt709:out_range=tv:flags=bilinear+accurate_rnd,format={},", format);
    const bool uploads = encoder.ends_with("_vaapi");
    return fmt::format(
        "{device}-vf "
        "{conversion}setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc={transfer}{upload} "
        "-colorspace bt709 -color_primaries bt709 -color_trc {transfer} -color_range tv",
        fmt::arg("device", uploads ? "-init_hw_device vaapi=gpu -filter_hw_device gpu " : ""),
        fmt::arg("conversion", converts ? conversion : ""),
        fmt::arg("transfer", encoder.starts_with("prores") ? "bt709" : "iec61966-2-1"),
        fmt::arg("upload", uploads ? ",hwupload" : ""));
}

FfmpegArguments raw_input(const Stream& stream, const std::string& encoder) {
    const bool is_rgba = input_format(stream, encoder) == PixelFormat::rgba;
    return FfmpegArguments().add(fmt::format("-f rawvideo -pix_fmt {} -s {}x{} -framerate {} -i pipe:0",
                                             is_rgba ? "rgba" : encoded_format(encoder, stream.transparent),
                                             stream.size.width, stream.size.height, stream.fps));
}

void add_video_output(FfmpegArguments& arguments, const Stream& stream, const std::string& encoder,
                      std::string_view container) {
    arguments.add(colour_options(encoder, stream)).add(quality_options(encoder, stream)).add(container);
    arguments.add("-c:v").add_word(encoder);
}

std::set<std::string, std::less<>> installed_encoders(const std::string& subject) {
    const std::string listing = Ffmpeg(FfmpegArguments().add("-encoders"), subject).finish();
    std::set<std::string, std::less<>> names;
    for (const std::string_view line : split(listing, '\n')) {
        // A video encoder's line is its flags, which start with V, its name and its title. The legend's has "=" for a
        // name.
        const auto fields = words(line);
        if (fields.size() > 2 && fields[0].starts_with('V') && fields[1] != "=") names.emplace(fields[1]);
    }
    return names;
}

/// An installed encoder may lack its hardware, or be a stub for a library that is missing.
bool encodes_a_frame(const std::string& encoder, const Stream& stream) {
    FfmpegArguments arguments = raw_input(stream, encoder);
    add_video_output(arguments, stream, encoder, "-f null");
    try {
        Ffmpeg trial(arguments.add("-"), encoder);
        trial.write(std::vector<std::uint8_t>(frame_bytes(stream.size, input_format(stream, encoder))));
        trial.finish();
        return true;
    } catch (const Error&) {
        return false;
    }
}

/// The ends of the names that could be written with these encoders.
std::vector<std::string> usable_name_ends(const std::set<std::string, std::less<>>& installed) {
    std::vector<std::string> ends;
    for (const OutputFormat& format : all_output_formats()) {
        if (!format.frames || !format.frames->container) continue;
        const std::string_view best = words(format.frames->container->encoders).front();
        if (installed.contains(best)) ends.push_back(fmt::format(".{}", words(format.extensions).front()));
    }
    ends.emplace_back("-####.png");
    return ends;
}

} // namespace

std::string choose_encoder(const Stream& stream, const std::string& subject) {
    const auto installed = installed_encoders(subject);
    if (installed.contains(stream.encoder)) return stream.encoder;
    if (!stream.encoder.empty())
        throw UsageError("--encoder: this ffmpeg has no video encoder '{}'; 'ffmpeg -encoders' lists them",
                         excerpt(stream.encoder));
    const Container& container = stream.format.container.value();
    const std::vector<std::string_view> choices = words(container.encoders);
    for (const std::string_view choice : choices) {
        // The best encoder is software, and works wherever it is installed.
        std::string encoder(choice);
        if (installed.contains(choice) && (choice == choices.front() || encodes_a_frame(encoder, stream)))
            return encoder;
    }
    throw Error("{}: this ffmpeg has no working {} encoder; a name that ends in {} will work", subject, container.codec,
                fmt::join(usable_name_ends(installed), " or "));
}

PixelFormat input_format(const Stream& stream, const std::string& encoder) {
    if (stream.size.width % 2 != 0 || stream.size.height % 2 != 0) return PixelFormat::rgba;
    const std::string_view encoded = encoded_format(encoder, stream.transparent);
    if (encoded == "yuv420p") return PixelFormat::yuv420p;
    return encoded == "nv12" ? PixelFormat::nv12 : PixelFormat::rgba;
}

FfmpegArguments encoding_arguments(const Stream& stream, const std::string& encoder) {
    const Container& container = stream.format.container.value();
    FfmpegArguments arguments = raw_input(stream, encoder);
    if (stream.sound) {
        arguments.add(fmt::format("-ss {:.6f} -t {:.6f} -i", stream.sound->start, stream.sound->seconds));
        arguments.add_file(stream.sound->file).add("-map 0:v -map 1:a:0");
    }
    add_video_output(arguments, stream, encoder, container.options);
    if (stream.sound) arguments.add(container.sound_options);
    return arguments;
}

} // namespace epi
