#include "export/output_formats.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "export/frames/video_sink.hpp"
#include "export/frames/writers.hpp"
#include "export/machines/machine_files.hpp"
#include "export/page/page.hpp"
#include "export/sound/video_sound.hpp"
#include "export/sound/wav.hpp"
#include "export/tables/joints.hpp"
#include "export/tables/latex.hpp"
#include "export/tables/outline.hpp"
#include "export/tables/points.hpp"
#include "export/tables/terms.hpp"
#include "storage/scene_file.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace epi {
namespace {

ExportResult write_scene_file(const ExportRequest& request) {
    write_file(request.path, write_scene(request.scene));
    return {};
}

/// A video keeps its own sound.
ExportResult write_any_sound(const ExportRequest& request) {
    return video_of(request.scene.curve.source) != nullptr ? write_video_sound(request) : write_sound(request);
}

// The bit rates in `sound_options` are high, because an oscilloscope needs the exact waveform to draw the curve.
constexpr auto output_formats = std::to_array<OutputFormat>({
    {.name = "raw",
     .title = "raw RGBA frames, for -o -",
     .matches = [](const Path& path) { return path == "-"; },
     .needs = Needs::device,
     .frames = FrameFormat{.open = open_raw_sink},
     .write = write_recording},
    {.name = "frames",
     .title = "numbered PNGs, for NAME-####.png",
     .extensions = "png",
     .matches = is_numbered_png,
     .needs = Needs::device,
     .frames = FrameFormat{.open = open_numbered_sink},
     .write = write_recording},
    {.name = "png",
     .title = "a still",
     .extensions = "png",
     .needs = Needs::device,
     .frames = still_format,
     .write = write_png_still},
    {.name = "svg",
     .title = "a still, as vector graphics",
     .extensions = "svg",
     .frames = still_format,
     .write = write_svg_still},
    {.name = "mp4",
     .title = "H.264 video",
     .extensions = "mp4",
     .needs = Needs::device,
     .frames = FrameFormat{.title = "MP4",
                           .keeps_transparency = false,
                           .needs_even_sides = true,
                           .container =
                               Container{.codec = "H.264",
                                         .encoders =
                                             "libx264 h264_nvenc h264_qsv h264_amf h264_vaapi libopenh264 h264_v4l2m2m",
                                         .options = "-movflags +faststart -f mp4",
                                         .sound_options = "-c:a aac -b:a 320k"},
                           .open = open_video_sink},
     .write = write_recording},
    {.name = "webm",
     .title = "VP9 video",
     .extensions = "webm",
     .needs = Needs::device,
     .frames = FrameFormat{.blurs_alpha_edges = true,
                           .container = Container{.codec = "libvpx-vp9",
                                                  .encoders = "libvpx-vp9",
                                                  .options = "-f webm",
                                                  .sound_options = "-c:a libopus -b:a 256k -ac 2",
                                                  .most_channels = 2},
                           .open = open_video_sink},
     .write = write_recording},
    {.name = "gif",
     .title = "an animated GIF",
     .extensions = "gif",
     .needs = Needs::device,
     .frames = FrameFormat{.title = "GIF",
                           .usual_size = {800, 450},
                           .room_for_video = {800, 450},
                           .usual_fps = 25,
                           .highest_fps = 50,
                           .open = open_gif_sink},
     .write = write_recording},
    {.name = "mov",
     .title = "ProRes video, for editing",
     .extensions = "mov",
     .needs = Needs::device,
     .frames = FrameFormat{.needs_even_sides = true,
                           .blurs_alpha_edges = true,
                           .container = Container{.codec = "prores_ks",
                                                  .encoders = "prores_ks",
                                                  .options = "-f mov",
                                                  .sound_options = "-c:a pcm_s16le",
                                                  .most_channels = 64},
                           .open = open_video_sink},
     .write = write_recording},
    {.name = "mkv",
     .title = "lossless FFV1 video",
     .extensions = "mkv",
     .needs = Needs::device,
     .frames = FrameFormat{.container = lossless_container, .open = open_video_sink},
     .write = write_recording},
    {.name = "page",
     .title = "an interactive web page",
     .extensions = "html htm",
     .needs = Needs::device,
     .write = write_page,
     .write_show = write_show_page},
    {.name = "wav", .title = "a sound", .extensions = "wav", .write = write_any_sound},
    {.name = "scene", .title = "a scene file", .extensions = "json", .needs = Needs::scene, .write = write_scene_file},

    {.kind = OutputKind::points,
     .name = "csv",
     .title = "a table of points",
     .extensions = "csv",
     .is_default = true,
     .write = write_points_csv},
    {.kind = OutputKind::points,
     .name = "json",
     .title = "lists of points",
     .extensions = "json",
     .write = write_points_json},
    {.kind = OutputKind::points,
     .name = "gcode",
     .title = "G-code",
     .extensions = "gcode nc ngc tap",
     .draws_with_pen = true,
     .write = write_gcode},
    {.kind = OutputKind::points,
     .name = "hpgl",
     .title = "HPGL",
     .extensions = "hpgl plt hpg",
     .draws_with_pen = true,
     .write = write_hpgl},
    {.kind = OutputKind::points,
     .name = "thr",
     .title = "theta-rho, for a sand table",
     .extensions = "thr",
     .draws_with_pen = true,
     .write = write_theta_rho},
    {.kind = OutputKind::points, .name = "dxf", .title = "DXF", .extensions = "dxf", .write = write_dxf},
    {.kind = OutputKind::points,
     .name = "svg",
     .title = "SVG lines, for a plotter",
     .extensions = "svg",
     .draws_with_pen = true,
     .write = write_plotter_svg},

    {.kind = OutputKind::terms,
     .name = "csv",
     .title = "a table of terms",
     .extensions = "csv",
     .is_default = true,
     .write = write_terms_csv},
    {.kind = OutputKind::terms,
     .name = "json",
     .title = "lists of terms",
     .extensions = "json",
     .write = write_terms_json},
    {.kind = OutputKind::terms,
     .name = "latex",
     .title = "a formula for Desmos",
     .extensions = "tex",
     .write = write_terms_latex},
    {.kind = OutputKind::terms,
     .name = "desmos",
     .title = "a formula with lists, for many terms in Desmos",
     .extensions = "desmos",
     .write = write_terms_desmos},

    {.kind = OutputKind::joints,
     .name = "csv",
     .title = "a table of joints",
     .extensions = "csv",
     .is_default = true,
     .write = write_joints_csv},

    {.kind = OutputKind::outline,
     .name = "csv",
     .title = "a table of strokes",
     .extensions = "csv",
     .is_default = true,
     .needs = Needs::scene,
     .write = write_outline_csv},
});

template <class Test>
const OutputFormat* find_format(OutputKind kind, const Test& test) {
    const auto* const found = std::ranges::find_if(
        output_formats, [&](const OutputFormat& format) { return format.kind == kind && test(format); });
    return found == output_formats.end() ? nullptr : found;
}

} // namespace

std::span<const OutputFormat> all_output_formats() {
    return output_formats;
}

bool has_extension_of(const OutputFormat& format, const Path& path) {
    const std::string name = lower(path.filename().string());
    return std::ranges::any_of(words(format.extensions), [&](std::string_view extension) {
        return name.ends_with(fmt::format(".{}", extension));
    });
}

std::string listed_extensions(OutputKind kind) {
    std::vector<std::string> list;
    for (const OutputFormat& format : output_formats)
        if (format.kind == kind && format.matches == nullptr)
            list.push_back(fmt::format(".{}", words(format.extensions).front()));
    if (list.size() == 1) return list.front();
    return fmt::format("{} or {}", fmt::join(list.begin(), list.end() - 1, ", "), list.back());
}

const OutputFormat& output_format_for(OutputKind kind, const Path& path) {
    const auto suits_name = [&](const OutputFormat& format) {
        return format.matches != nullptr ? format.matches(path) : has_extension_of(format, path);
    };
    const OutputFormat* format = find_format(kind, suits_name);
    if (format == nullptr) format = find_format(kind, [](const OutputFormat& each) { return each.is_default; });
    if (format == nullptr)
        throw UsageError("{}: the name must end in {}, or be - for raw frames", path.string(), listed_extensions(kind));
    return *format;
}

const OutputFormat& output_format_named(OutputKind kind, std::string_view name) {
    const OutputFormat* const format = find_format(kind, [&](const OutputFormat& each) { return each.name == name; });
    if (format == nullptr) throw UsageError("there is no format '{}'; 'epicycles formats' lists them", excerpt(name));
    return *format;
}

const FrameFormat& frame_format_for(const Path& path) {
    const OutputFormat& format = output_format_for(OutputKind::render, path);
    if (!format.frames) throw UsageError("{}: this is {}, and cannot hold frames", path.string(), format.title);
    return *format.frames;
}

} // namespace epi
