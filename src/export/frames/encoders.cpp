#include "export/frames/encoders.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/output_formats.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace epi {
namespace {

/// Each encoder has its own way to ask for fine lines without smears.
std::string quality_options(const std::string& encoder, const Stream& stream) {
    constexpr double bits_in_pixel = 0.2;
    if (encoder == "libx264" || encoder == "libx264rgb") return "-preset veryfast -crf 16";
    if (encoder == "libx265") return "-preset veryfast -crf 18 -x265-params log-level=error -tag:v hvc1";
    if (encoder == "libvpx-vp9") return "-crf 22 -b:v 0 -cpu-used 5 -row-mt 1";
    if (encoder == "prores_ks") return stream.transparent ? "-profile:v 4 -vendor apl0" : "-profile:v 3 -vendor apl0";
    if (encoder == "ffv1") return "";
    if (encoder == "mjpeg") return "-q:v 2";
    const double bits_in_second = bits_in_pixel * static_cast<double>(stream.size.area()) * stream.fps;
    // VP8 refuses alpha unless its hidden frames are turned off.
    return fmt::format("-b:v {:.0f}{}", std::clamp(bits_in_second, 1e6, 2e8),
                       encoder == "libvpx" ? " -auto-alt-ref 0" : "");
}

/// The filters that turn RGBA into the encoder's format.
std::string conversion_filters(const Encoder& encoder, const Stream& stream) {
    // The colour of a clear pixel means nothing, so without its alpha the picture is put on black.
    const std::string_view flattening =
        stream.transparent && !encoder.has_alpha() ? "format=gbrap,premultiply=inplace=1," : "";
    if (encoder.colours == ColourModel::rgb) return fmt::format("{}format={}", flattening, encoder.pixel_format);
    return fmt::format("{}scale=out_color_matrix={}:out_range={}:flags=bilinear+accurate_rnd,format={}", flattening,
                       encoder.colours == ColourModel::bt709 ? "bt709" : "bt601",
                       encoder.colours == ColourModel::jpeg ? "pc" : "tv", encoder.pixel_format);
}

/// Both the frames and the stream are tagged, since ProRes takes its colours from the first and H.264 from the second.
std::string colour_options(const Encoder& encoder, const Stream& stream) {
    const std::string conversion = conversion_filters(encoder, stream);
    if (encoder.colours == ColourModel::rgb) return "-vf " + conversion;
    const bool uploads = encoder.name.ends_with("_vaapi");
    return fmt::format(
        "{device}-vf "
        "{conversion}setparams=range={range}:colorspace={matrix}:color_primaries=bt709:color_trc={transfer}{upload} "
        "-colorspace {matrix} -color_primaries bt709 -color_trc {transfer} -color_range {range}",
        fmt::arg("device", uploads ? "-init_hw_device vaapi=gpu -filter_hw_device gpu " : ""),
        fmt::arg("conversion", input_format(stream, encoder) == PixelFormat::rgba ? conversion + "," : ""),
        fmt::arg("range", encoder.colours == ColourModel::jpeg ? "pc" : "tv"),
        fmt::arg("matrix", encoder.colours == ColourModel::bt709 ? "bt709" : "bt470bg"),
        fmt::arg("transfer", encoder.name.starts_with("prores") ? "bt709" : "iec61966-2-1"),
        fmt::arg("upload", uploads ? ",hwupload" : ""));
}

FfmpegArguments raw_input(const Stream& stream, const Encoder& encoder) {
    const bool is_rgba = input_format(stream, encoder) == PixelFormat::rgba;
    return FfmpegArguments().add(fmt::format("-f rawvideo -pix_fmt {} -s {}x{} -framerate {} -i pipe:0",
                                             is_rgba ? "rgba" : encoder.pixel_format, stream.size.width,
                                             stream.size.height, stream.fps));
}

void add_video_output(FfmpegArguments& arguments, const Stream& stream, const Encoder& encoder,
                      std::string_view container) {
    arguments.add(colour_options(encoder, stream)).add(quality_options(encoder.name, stream)).add(container);
    arguments.add("-c:v").add_word(encoder.name);
}

/// The shorter stream ends the output, so that a recording that is stopped early does not wait for the rest of its
/// sound. Newer versions of ffmpeg then drop any frame or block of sound that outlasts the other stream. So the sound
/// is made a little too long unless the two are sure to end together, and FLAC's blocks are made as short as AAC's.
std::string sound_track_options(const Stream& stream) {
    constexpr double spare_seconds = 0.002;
    // Many players refuse AAC in any other layout.
    constexpr std::string_view aac_layouts = ",aformat=channel_layouts=mono|stereo|3.0|4.0|5.0|5.1|7.1";
    SoundTrack track = stream.sound.value();
    const bool ends_on_a_sample = track.seconds == std::round(track.seconds) && stream.fps == std::round(stream.fps);
    if (!ends_on_a_sample) track.seconds += spare_seconds;
    const std::string_view codec = stream.format.container.value().sound_options;
    return fmt::format("-map 0:v -map 1:a:0 -af {}{} -shortest {} {}", cutting_filters(track),
                       codec.find("aac") != npos ? aac_layouts : "", codec,
                       codec.find("flac") != npos ? "-frame_size:a 1024" : "");
}

/// These are the limits of level 6.2, the highest, in macroblocks of 16 by 16 pixels.
bool is_within_h264_levels(const Stream& stream) {
    constexpr double most_in_frame = 139'264;
    constexpr double most_in_second = 16'711'680;
    const double blocks = std::ceil(stream.size.width / 16.0) * std::ceil(stream.size.height / 16.0);
    return blocks <= most_in_frame && blocks * stream.fps <= most_in_second;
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
bool encodes_a_frame(const Encoder& encoder, const Stream& stream) {
    FfmpegArguments arguments = raw_input(stream, encoder);
    add_video_output(arguments, stream, encoder, "-f null");
    try {
        Ffmpeg trial(arguments.add("-"), encoder.name);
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

Encoder choose_encoder(const Stream& stream, const std::string& subject) {
    const auto installed = installed_encoders(subject);
    if (installed.contains(stream.encoder)) return named_encoder(stream.encoder, stream.transparent, subject);
    if (!stream.encoder.empty())
        throw UsageError("--encoder: this ffmpeg has no video encoder '{}'; 'ffmpeg -encoders' lists them",
                         excerpt(stream.encoder));
    const Container& container = stream.format.container.value();
    const std::vector<std::string_view> choices = words(container.encoders);
    for (const std::string_view choice : choices) {
        // The best encoder is software, and works wherever it is installed.
        Encoder encoder = usual_encoder(std::string(choice), stream.transparent);
        if (installed.contains(choice) && (choice == choices.front() || encodes_a_frame(encoder, stream)))
            return encoder;
    }
    throw Error("{}: this ffmpeg has no working {} encoder; a name that ends in {} will work", subject, container.codec,
                fmt::join(usable_name_ends(installed), " or "));
}

void warn_of_encoder_limits(const Stream& stream, const Encoder& encoder, Warnings& warnings) {
    if (stream.transparent && !encoder.has_alpha())
        warnings.add(fmt::format("the encoder {} has no transparency, so the background is black", encoder.name));
    if (is_h264_encoder(encoder.name) && !is_within_h264_levels(stream))
        warnings.add(fmt::format("{}x{} at {:.5g} frames a second is past H.264's highest level, so many players will "
                                 "refuse it; use a smaller --size or --fps, or write WebM or MOV",
                                 stream.size.width, stream.size.height, stream.fps));
}

PixelFormat input_format(const Stream& stream, const Encoder& encoder) {
    const bool has_even_sides = stream.size.width % 2 == 0 && stream.size.height % 2 == 0;
    if (!has_even_sides || stream.transparent || encoder.colours != ColourModel::bt709) return PixelFormat::rgba;
    if (encoder.pixel_format == "yuv420p") return PixelFormat::yuv420p;
    return encoder.pixel_format == "nv12" ? PixelFormat::nv12 : PixelFormat::rgba;
}

std::string cutting_filters(const SoundTrack& track) {
    const std::string beginning = track.start >= 0
                                      ? fmt::format("apad,atrim=start={:.6f},asetpts=PTS-STARTPTS", track.start)
                                      : fmt::format("adelay={:.3f}:all=1,apad", -1000 * track.start);
    return fmt::format("{},atrim=duration={:.6f}", beginning, track.seconds);
}

FfmpegArguments encoding_arguments(const Stream& stream, const Encoder& encoder) {
    const Container& container = stream.format.container.value();
    FfmpegArguments arguments = raw_input(stream, encoder);
    if (stream.sound) arguments.add("-f wav -i").add_file(stream.sound->file).add(sound_track_options(stream));
    add_video_output(arguments, stream, encoder, container.options);
    return arguments;
}

} // namespace epi
