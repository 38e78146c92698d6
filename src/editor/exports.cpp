#include "editor/exports.hpp"

#include "base/error.hpp"
#include "export/frames/recording.hpp"
#include "export/frames/sinks.hpp"
#include "render/offscreen.hpp"
#include "system/disk.hpp"
#include "views/composer.hpp"

#include <algorithm>
#include <thread>

namespace epi {
namespace {

constexpr int live_fps = 30;

void report_if_finished(Task<Path>& task, Notice& notice) {
    try {
        const std::optional<Path> path = task.poll();
        if (!path) return;
        std::vector<std::string> lines = task.job().warnings.take();
        lines.insert(lines.begin(), "Saved " + absolute_path(*path).string());
        notice.say_all(lines);
    } catch (const Cancelled&) {
        notice.say("Cancelled");
    } catch (const std::exception& failure) {
        notice.complain(explain(failure));
    }
}

} // namespace

void Exports::start(Document document, Output output, std::optional<BuiltModel> known) {
    if (file_.running()) throw Error("Another file is still being written");
    const std::optional<FrameFormat>& frames = output.format().frames;
    if (frames && frames->container) output.options.encoder = encoder;
    // Only a recording goes through a video's frames. Anything else is of the frame on screen.
    output.options.holds_video_frame = !frames || frames->is_still();
    file_.start([&engine = engine_, document = std::move(document), output = std::move(output),
                 known = std::move(known)](Job& job) {
        Session session(engine);
        if (known) session.remember_model(known->scene, known->model);
        session.write(document, output, job);
        return output.path;
    });
}

void Exports::show(const Snapshot& snapshot) {
    const std::scoped_lock lock(shown_mutex_);
    if (snapshot.model) shown_ = snapshot;
}

Snapshot Exports::latest_shown() {
    const std::scoped_lock lock(shown_mutex_);
    return shown_;
}

void Exports::start_recording(const Path& path, const Snapshot& first, Size size) {
    if (live_.running()) throw Error("The last recording is still being finished");
    show(first);
    const Stream stream{
        .format = frame_format_for(path), .size = rounded_up_to_even(size), .fps = live_fps, .encoder = encoder};
    live_.start([this, path, stream](Job& job) {
        const std::unique_ptr<FrameSink> sink = open_sink(path, stream);
        keeping_partial(*sink, [&](FrameSink& counted) { draw_live(counted, stream.size, job.cancellation); });
        return sink->finish(false);
    });
}

void Exports::draw_live(FrameSink& sink, Size size, const Cancellation& stop) {
    Offscreen offscreen(engine_, size);
    Composer composer(engine_.table_fft());
    const auto compose = [&] { return composer.compose(latest_shown(), size, offscreen.cuts_curves()).list; };
    offscreen.set_finishing({.format = sink.best_format()});
    offscreen.prepare_recording(compose(), sink.frames_held());
    const Stopwatch watch;
    int frames = 0;
    while (frames == 0 || !stop.requested()) {
        const Frame frame = offscreen.render(compose()).frame.value();
        // If drawing falls behind, the picture is repeated for up to a second, so that the video keeps real time.
        const int last_due = std::min(static_cast<int>(watch.seconds() * live_fps), frames + live_fps);
        for (; frames <= last_due; ++frames) sink.write(frame);
        std::this_thread::sleep_for(std::chrono::duration<double>(1.0 * frames / live_fps - watch.seconds()));
    }
}

void Exports::update(Notice& notice) {
    report_if_finished(file_, notice);
    report_if_finished(live_, notice);
}

} // namespace epi
