#include "export/recorder.hpp"
#include "analysis/video_tracer.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "export/png.hpp"
#include "export/sound/wav.hpp"
#include "export/svg_still.hpp"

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

/// The model and the moment at each share of a recording. Only a film's model changes.
class Shots {
public:
    Shots(const Scene& scene, std::shared_ptr<const Model> model, Fft& fft)
        : scene_(scene), model_(std::move(model)), timeline_(scene, *model_) {
        if (scene.analysis.source.film) reel_.emplace(AnalysisSettings(scene), fft, VideoTracer::Pace::exact);
    }

    DisplayList list_at(double share, Composer& composer, Size size, Job& job) {
        if (reel_) {
            model_ = reel_->model_at(timeline_.recorded(share).frame, job);
            timeline_ = Timeline(scene_, *model_);
        }
        return composer.compose(model_, scene_, timeline_.recorded(share), size).list;
    }

private:
    const Scene& scene_;
    std::shared_ptr<const Model> model_;
    Timeline timeline_;
    std::optional<VideoTracer> reel_;
};

} // namespace

Size picture_size(const Scene& scene, Format format) {
    const auto& film = scene.analysis.source.film;
    if (scene.size || !film) return scene.size.value_or(format == Format::gif ? gif_size : default_size);
    const Size room = format == Format::gif ? gif_size : Size{1280, 720};
    const double scale = std::min(1.0 * room.width / std::max(film->size.width, film->size.height),
                                  1.0 * room.height / std::min(film->size.width, film->size.height));
    const auto even = [scale](int side) { return 2 * std::max(1, static_cast<int>(std::lround(side * scale / 2))); };
    return {even(film->size.width), even(film->size.height)};
}

RecordingFile::RecordingFile(const Path& path, const Recording& recording, const std::shared_ptr<const Model>& model,
                             FrameRange range, Job& job) {
    Stream stream = recording.stream;
    const auto& film = recording.scene.analysis.source.film;
    const auto seconds = [&](std::size_t frame) {
        return static_cast<double>(std::min(frame, recording.frames)) / stream.fps;
    };
    Stream::Track track{film && film->has_sound ? film->path : Path(), seconds(range.first),
                        seconds(range.end) - seconds(range.first)};
    if (takes_encoder(stream.format) && recording.scene.sound.on && !film) {
        track.file = sound_.emplace(path).path();
        write_wav(track.file, recording.scene, model, seconds(recording.frames), job);
    }
    if (takes_encoder(stream.format) && !track.file.empty()) stream.track = track;
    sink_ = open_sink(path, stream, range.first);
}

Recording::Recording(Scene wanted, Format format, Job& job, std::string encoder) : scene(std::move(wanted)) {
    const bool gif = format == Format::gif;
    const auto& film = scene.analysis.source.film;
    const double usual_fps = gif ? 25 : 60;
    stream = {format, picture_size(scene, format), scene.motion.fps.value_or(film ? film->rate : usual_fps)};
    if (film) scene.motion.duration = film->seconds();
    if (film && !is_still(format)) scene.motion.time = 0;
    if (scene.sound.on && !is_still(format) && (film || !takes_encoder(format)))
        job.warnings.add(film ? "a video keeps its own sound, so --sound is ignored"
                              : "only MP4, WebM, MOV and MKV hold sound");
    stream.encoder = std::move(encoder);
    if (gif && stream.fps > 50) {
        stream.fps = 50;
        job.warnings.add("GIF players slow down anything over 50 frames a second, so it has 50");
    }
    std::optional<Colour>& background = scene.look.background;
    if (format == Format::mp4 && background && background->alpha != 255) {
        background = mix(theme_ground(scene.look), {background->red, background->green, background->blue, 255},
                         background->alpha / 255.0);
        job.warnings.add("MP4 has no transparency, so the background is opaque; WebM, MOV, GIF and PNG keep it");
    }
    stream.transparent = background && background->alpha != 255;
    const Size even{stream.size.width + stream.size.width % 2, stream.size.height + stream.size.height % 2};
    if ((format == Format::mp4 || (format == Format::mov && !stream.transparent)) && even != stream.size) {
        stream.size = even;
        job.warnings.add(fmt::format("this codec needs even sides, so the size is {}x{}", even.width, even.height));
    }
    if (!is_still(format))
        frames = static_cast<std::size_t>(std::max(1.0, std::round(scene.motion.duration * stream.fps)));
}

std::size_t Recorder::record(const Recording& recording, const std::shared_ptr<const Model>& model, FrameRange range,
                             FrameSink& sink, Job& job) {
    std::size_t written = 0;
    keeping_partial(sink, [&](FrameSink& kept) { written = draw_frames(recording, model, range, kept, job); });
    return written;
}

std::size_t Recorder::draw_frames(const Recording& recording, const std::shared_ptr<const Model>& model,
                                  FrameRange range, FrameSink& sink, Job& job) {
    const Scene& scene = recording.scene;
    Shots shots(scene, model, fft_);
    const std::size_t blur = scene.motion.blur;
    const std::size_t frames = std::min(range.end, recording.frames) - range.first;
    const double frames_in_duration = is_still(recording.stream.format) ? scene.motion.duration * recording.stream.fps
                                                                        : static_cast<double>(recording.frames);
    const bool lossy = recording.stream.format == Format::webm || recording.stream.format == Format::mov;
    const Colour filler = lossy ? Palette(scene, *model, size_)[Layer::trail].colour : Colour{};

    while (offscreen_.in_flight() > 0) offscreen_.receive(); // left by a recording that was stopped
    Job unheard;                                             // once frames are drawn, stopping must keep them
    Exposure exposure;
    Image straight;
    std::size_t sent = 0;
    std::size_t written = 0;
    for (std::size_t received = 1; written < frames && !job.cancellation.requested(); ++received) {
        for (; sent < frames * blur && offscreen_.in_flight() < Offscreen::depth; ++sent) {
            const std::size_t frame = range.first + sent / blur;
            const double instant =
                static_cast<double>(frame) + shutter * static_cast<double>(sent % blur) / static_cast<double>(blur);
            offscreen_.submit(shots.list_at(instant / frames_in_duration, composer_, size_,
                                            sent == 0 && scene.analysis.source.film ? job : unheard));
        }
        ImageView image = offscreen_.receive().image;
        if (blur > 1) exposure.add(image);
        if (received < (written + 1) * blur) continue;
        if (blur > 1) image = exposure.develop();
        if (recording.stream.transparent) straighten(image, filler, straight);
        sink.write(recording.stream.transparent ? straight.view() : image);
        job.progress.set("Recording", static_cast<double>(++written) / static_cast<double>(frames));
    }
    return written;
}

Image Recorder::still(const Scene& scene, const std::shared_ptr<const Model>& model) {
    Job job;
    Keeper keeper;
    record(Recording(scene, Format::png, job), model, {}, keeper, job);
    return std::move(keeper.image);
}

void write_still(const Path& path, const Scene& scene, const std::shared_ptr<const Model>& model,
                 const Engine& engine) {
    const Size size = picture_size(scene);
    if (format_of(path) != Format::svg) {
        write_png(path, Recorder(engine, size).still(scene, model).view());
        return;
    }
    NativeFft fft; // an SVG needs no device
    Composer composer(fft);
    Job job;
    const DisplayList list = Shots(scene, model, fft).list_at(0, composer, size, job);
    write_file(path, [&](const Writer& write) { write_svg(list, write); });
}

} // namespace epi
