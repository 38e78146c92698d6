#include "export/frames/encoder_formats.hpp"

#include "base/text.hpp"
#include "export/frames/ffmpeg.hpp"

#include <algorithm>
#include <optional>

namespace epi {
namespace {

// In both lists the best format comes first.
constexpr std::string_view formats_with_alpha =
    "yuva420p yuva444p10le yuva444p yuva422p bgra rgba argb abgr gbrap gbrap10le gbrap12le gbrapf32le";
constexpr std::string_view opaque_formats = "yuv420p nv12 yuv422p10le yuv422p yuv444p rgb24 bgr24 bgr0 gbrp";

bool is_among(std::string_view word, std::string_view list) {
    return std::ranges::count(words(list), word) > 0;
}

std::string_view usual_pixel_format(std::string_view encoder, bool transparent) {
    if (encoder == "ffv1") return "bgra";
    if (encoder.ends_with("_vaapi") || encoder.ends_with("_qsv")) return "nv12";
    if (encoder.starts_with("prores")) return transparent ? "yuva444p10le" : "yuv422p10le";
    return transparent ? "yuva420p" : "yuv420p";
}

ColourModel colour_model(std::string_view encoder, std::string_view format) {
    constexpr std::string_view only_bt601 = "libvpx libtheora libwebp libwebp_anim speedhq";
    const auto holds = [&](std::string_view part) { return format.find(part) != npos; };
    if (holds("rgb") || holds("bgr") || holds("gbr") || holds("pal") || holds("gray")) return ColourModel::rgb;
    if (encoder.starts_with("mjpeg") || encoder == "ljpeg" || holds("yuvj")) return ColourModel::jpeg;
    return is_among(encoder, only_bt601) || encoder.starts_with("vp8_") ? ColourModel::bt601 : ColourModel::bt709;
}

/// The names of the formats that the encoder takes, with spaces between them. It is empty if ffmpeg does not say.
std::string supported_formats(const std::string& encoder, const std::string& subject) {
    constexpr std::string_view label = "Supported pixel formats:";
    const std::string help = Ffmpeg(FfmpegArguments().add("-h").add_word("encoder=" + encoder), subject).finish();
    for (const std::string_view line : split(help, '\n'))
        if (line.starts_with(label)) return std::string(trim(line.substr(label.size())));
    return "";
}

std::string best_pixel_format(const std::string& encoder, bool transparent, const std::string& supported) {
    // VA-API lists only frames that are on its device, to which ours are uploaded.
    if (supported.empty() || encoder.ends_with("_vaapi")) return std::string(usual_pixel_format(encoder, transparent));
    // The encoders of graphics cards take formats with alpha, and then ignore it.
    const bool is_hardware = encoder.ends_with("_nvenc") || encoder.ends_with("_qsv") || encoder.ends_with("_amf");
    const bool wants_alpha = transparent && !is_hardware;
    // JPEG's full range is a format of its own.
    const std::string wanted = fmt::format("{} {} {} {} {}", encoder.starts_with("mjpeg") ? "yuvj420p" : "",
                                           usual_pixel_format(encoder, wants_alpha),
                                           wants_alpha ? formats_with_alpha : "", opaque_formats, supported);
    const std::vector<std::string_view> choices = words(wanted);
    return std::string(
        *std::ranges::find_if(choices, [&](std::string_view each) { return is_among(each, supported); }));
}

} // namespace

bool Encoder::has_alpha() const {
    return is_among(pixel_format, formats_with_alpha);
}

Encoder usual_encoder(std::string name, bool transparent) {
    const std::string_view format = usual_pixel_format(name, transparent);
    const ColourModel colours = colour_model(name, format);
    return {.name = std::move(name), .pixel_format = std::string(format), .colours = colours};
}

Encoder named_encoder(const std::string& name, bool transparent, const std::string& subject) {
    const std::string format = best_pixel_format(name, transparent, supported_formats(name, subject));
    return {.name = name, .pixel_format = format, .colours = colour_model(name, format)};
}

bool is_h264_encoder(std::string_view name) {
    return name.find("264") != npos;
}

bool needs_even_sides(std::string_view encoder) {
    return is_h264_encoder(encoder) || encoder.find("265") != npos || encoder.starts_with("hevc");
}

} // namespace epi
