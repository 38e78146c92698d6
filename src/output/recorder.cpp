#include "output/recorder.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "output/png.hpp"
#include "output/svg_still.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace epi {
namespace {

constexpr Size gif_size{800, 450};
constexpr double shutter = 0.5; // of a frame's time, as in film

/// Keeps the last frame.
class Keeper final : public FrameSink {
public:
    void write(ImageView frame) override { image = {frame.size, {frame.bytes.begin(), frame.bytes.end()}}; }
    Path finish(bool /*partial*/) override { return {}; }

    Image image;
};

} // namespace

Recording::Recording(Scene wanted, Format format, Progress& progress, std::string encoder) : scene(std::move(wanted)) {
    const bool gif = format == Format::gif;
    stream = {format, scene.size.value_or(gif ? gif_size : default_size), scene.motion.fps.value_or(gif ? 25 : 60)};
    stream.encoder = std::move(encoder);
    if (gif && stream.fps > 50) {
        stream.fps = 50;
        progress.warn("GIF players slow down anything over 50 frames a second, so it has 50");
    }
    std::optional<Colour>& background = scene.look.background;
    if (format == Format::mp4 && background && background->alpha != 255) {
        background = mix(theme_ground(scene.look), {background->red, background->green, background->blue, 255},
                         background->alpha / 255.0);
        progress.warn("MP4 has no transparency, so the background is opaque; WebM, MOV, GIF and PNG keep it");
    }
    stream.transparent = background && background->alpha != 255;
    const Size even{stream.size.width + stream.size.width % 2, stream.size.height + stream.size.height % 2};
    if ((format == Format::mp4 || (format == Format::mov && !stream.transparent)) && even != stream.size) {
        stream.size = even;
        progress.warn(fmt::format("this codec needs even sides, so the size is {}x{}", even.width, even.height));
    }
    if (!is_still(format))
        frames = static_cast<std::size_t>(std::max(1.0, std::round(scene.motion.duration * stream.fps)));
}

std::size_t Recorder::record(const Recording& recording, const std::shared_ptr<const Model>& model, FrameRange range,
                             FrameSink& sink, Progress& progress) {
    std::size_t written = 0;
    keeping_partial(sink, [&](FrameSink& kept) { written = draw_frames(recording, model, range, kept, progress); });
    return written;
}

std::size_t Recorder::draw_frames(const Recording& recording, const std::shared_ptr<const Model>& model,
                                  FrameRange range, FrameSink& sink, Progress& progress) {
    const Scene& scene = recording.scene;
    const Timeline timeline(scene, *model);
    const std::size_t blur = scene.motion.blur;
    const std::size_t frames = std::min(range.end, recording.frames) - range.first;
    const double frames_in_duration = is_still(recording.stream.format) ? scene.motion.duration * recording.stream.fps
                                                                        : static_cast<double>(recording.frames);
    const bool lossy = recording.stream.format == Format::webm || recording.stream.format == Format::mov;
    const Colour filler = lossy ? Palette(scene, *model, size_)[Layer::trail].colour : Colour{};

    while (offscreen_.in_flight() > 0) offscreen_.receive(); // left by a recording that was stopped
    Exposure exposure;
    Image straight;
    std::size_t sent = 0;
    std::size_t written = 0;
    for (std::size_t received = 1; written < frames && !progress.cancelled(); ++received) {
        for (; sent < frames * blur && offscreen_.in_flight() < Offscreen::depth; ++sent) {
            const std::size_t frame = range.first + sent / blur;
            const double instant =
                static_cast<double>(frame) + shutter * static_cast<double>(sent % blur) / static_cast<double>(blur);
            offscreen_.submit(
                composer_.compose(model, scene, timeline.recorded(instant / frames_in_duration), size_).list);
        }
        ImageView image = offscreen_.receive().image;
        if (blur > 1) exposure.add(image);
        if (received < (written + 1) * blur) continue;
        if (blur > 1) image = exposure.develop();
        if (recording.stream.transparent) straighten(image, filler, straight);
        sink.write(recording.stream.transparent ? straight.view() : image);
        progress.note("Recording", static_cast<double>(++written) / static_cast<double>(frames));
    }
    return written;
}

Image Recorder::still(const Scene& scene, const std::shared_ptr<const Model>& model) {
    Progress progress;
    Keeper keeper;
    record(Recording(scene, Format::png, progress), model, {}, keeper, progress);
    return std::move(keeper.image);
}

void write_still(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model,
                 const Engine& engine) {
    const Size size = scene.size.value_or(default_size);
    if (format_of(path) != Format::svg) {
        write_png(path, Recorder(engine, size).still(scene, model).view());
        return;
    }
    NativeFft fft; // an SVG needs no device
    const DisplayList list = Composer(fft).compose(model, scene, Timeline(scene, *model).recorded(0), size).list;
    write_file(path, [&](const Writer& write) { write_svg(list, write); });
}

} // namespace epi
