#include "editor/exports.hpp"
#include "base/error.hpp"
#include "export/png.hpp"
#include "export/points.hpp"
#include "export/sound/wav.hpp"
#include "export/term_exports.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace epi {
namespace {

constexpr int live_fps = 30;

ImageView render_shot(Offscreen& offscreen, Composer& composer, const Shot& shot, Size size) {
    return offscreen.render(composer.compose(shot.model, shot.scene, shot.moment, size).list).image;
}

} // namespace

void Exports::require_idle() const {
    if (file_.running()) throw Error("Another file is still being written");
}

void Exports::screenshot(const Path& path, const Shot& shot, Size size) {
    require_idle();
    file_.start([=, this](Job& job) {
        job.progress.set("Saving", 0.5);
        Offscreen offscreen(engine_, size);
        Composer composer(engine_.table_fft());
        Image image;
        straighten(render_shot(offscreen, composer, shot, size), {}, image);
        write_png(path, image.view());
        return path;
    });
}

void Exports::loop(const Path& path, const Shot& shot, Size size) {
    require_idle();
    Scene scene = shot.scene;
    scene.size = size;
    if (scene.camera.zoom <= 1 || !scene.motion.keyframes.empty()) scene.motion.time = 0;
    if (scene.motion.ending == Ending::none) scene.motion.ending = Ending::loop;
    if (scene.motion.keyframes.empty() && scene.motion.speed > 0)
        scene.motion.duration /= std::exchange(scene.motion.speed, 1);
    file_.start([=, this, model = shot.model](Job& job) {
        if (format_of(path) == Format::wav) {
            write_wav(path, scene, model, scene.motion.duration, job);
            return path;
        }
        const Recording recording(scene, format_of(path), job, takes_encoder(format_of(path)) ? encoder : "");
        const RecordingFile file(path, recording, model, {}, job);
        Recorder(engine_, recording.stream.size).record(recording, model, {}, file.sink(), job);
        job.cancellation.check();
        return file.sink().finish(false);
    });
}

void Exports::terms(const Path& path, const Shot& shot) {
    require_idle();
    file_.start([=](Job& job) {
        job.progress.set("Saving", 0.5);
        const auto series = kept_series(*shot.model, shot.moment.terms, shot.scene.smoothing, shot.moment.blend);
        write_file(path, [&](const Writer& write) {
            write_terms(*shot.model, *series, shot.moment.terms, terms_format_of(path), write);
        });
        return path;
    });
}

void Exports::points(const Path& path, const Shot& shot) {
    require_idle();
    file_.start([=](Job& job) {
        job.progress.set("Saving", 0.5);
        const auto series = kept_series(*shot.model, shot.moment.terms, shot.scene.smoothing, shot.moment.blend);
        write_points(path, *shot.model, series, shot.moment.terms, shot.scene.plot, {}, job);
        return path;
    });
}

void Exports::show(const Shot& shot) {
    const std::scoped_lock lock(mutex_);
    if (shot.model) shown_ = shot;
}

void Exports::start_recording(const Path& path, const Shot& shot, Size size) {
    if (live_.running()) throw Error("The last recording is still being finished");
    show(shot);
    live_.start([=, this](Job& job) {
        return record_live(path, {size.width + size.width % 2, size.height + size.height % 2}, job);
    });
}

Path Exports::record_live(const Path& path, Size size, Job& job) {
    const auto sink = open_sink(path, {format_of(path), size, live_fps, false, encoder}, 0);
    keeping_partial(*sink, [&](FrameSink& kept) { draw_live(kept, size, job.cancellation); });
    return sink->finish(false);
}

void Exports::draw_live(FrameSink& sink, Size size, const Cancellation& cancellation) {
    Offscreen offscreen(engine_, size);
    Composer composer(engine_.table_fft());
    const Stopwatch watch;
    for (int frames = 0; frames == 0 || !cancellation.requested();) {
        Shot shot;
        {
            const std::scoped_lock lock(mutex_);
            shot = shown_;
        }
        const ImageView image = render_shot(offscreen, composer, shot, size);
        // Where rendering falls behind, a frame is repeated, so that the video keeps real time.
        const int due = std::min(static_cast<int>(watch.seconds() * live_fps), frames + live_fps);
        for (; frames <= due; ++frames) sink.write(image);
        std::this_thread::sleep_for(std::chrono::duration<double>(1.0 * frames / live_fps - watch.seconds()));
    }
}

void Exports::update(Notice& notice) {
    for (Task<Path>* task : {&file_, &live_}) {
        try {
            if (const auto path = task->poll()) notice.say("Saved " + whole_path(*path).string());
        } catch (const Cancelled&) {
            notice.say("Cancelled");
        } catch (const std::exception& failure) {
            notice.complain(explain(failure));
        }
    }
}

} // namespace epi
