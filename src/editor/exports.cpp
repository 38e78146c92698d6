#include "editor/exports.hpp"

#include "base/error.hpp"
#include "editor/performance_recorder.hpp"
#include "system/files.hpp"

#include <algorithm>

namespace epi {
namespace {

/// The log of "take.mp4" is "take.performance".
Path log_name_for(Path clip) {
    return unused_name(clip.replace_extension(".performance"));
}

/// Calls `take` for the result of some work, and shows it with `remark`. Returns why the task failed, if it did.
std::optional<std::string> report_result(const std::function<Path()>& take, Job& job, const std::string& remark,
                                         Notice& notice) {
    try {
        const Path path = take();
        std::vector<std::string> lines = job.warnings.take();
        lines.insert(lines.begin(), "Saved " + absolute_path(path).string() + remark);
        notice.say_all(lines);
        return std::nullopt;
    } catch (const Cancelled&) {
        notice.say("Cancelled" + remark);
        return "cancelled";
    } catch (const std::exception& failure) {
        notice.complain(explain(failure) + remark);
        return explain(failure);
    }
}

} // namespace

Exports::Exports(Engine& engine) : engine_(engine) {}

Exports::~Exports() {
    try {
        stop_recording();
        Notice unseen;
        while (!takes_.empty()) collect_rendering(unseen);
    } catch (const std::exception&) {
        return; // No thread could be started. The logs are kept.
    }
}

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

Path Exports::free_clip_name(const Path& path) const {
    Path name = path;
    const auto is_taken = [&] {
        return std::ranges::count(takes_, name, &Take::clip) > 0 || (name != path && file_info(name).exists());
    };
    for (int number = 2; is_taken(); ++number)
        name.replace_filename(fmt::format("{}-{}{}", path.stem().string(), number, path.extension().string()));
    return name;
}

void Exports::start_recording(const Path& path, const ShowFrame& first) {
    if (recording()) throw Error("A performance is already being recorded");
    if (path == "-" || frame_format_for(path).is_still())
        throw UsageError("{}: a performance needs the name of a clip, such as take.mp4", path.string());
    refuse_to_overwrite_input({.scene = first.snapshot.scene}, path);
    const Path clip = free_clip_name(path);
    const Path log = log_name_for(clip);
    recorded_ = Take{.clip = clip, .log = log, .recorder = std::make_shared<PerformanceRecorder>(log, first)};
}

void Exports::log(const ShowFrame& frame, double seconds, double played) {
    if (!recorded_) return;
    recorded_->recorder->log(frame, seconds, played);
    if (recorded_->recorder->must_stop()) stop_recording();
}

double Exports::recorded_seconds() const {
    return recorded_ ? recorded_->recorder->seconds() : 0;
}

void Exports::stop_recording(double seconds_ago) {
    if (!recorded_) return;
    recorded_->recorder->stop(seconds_ago);
    takes_.push_back(std::move(*recorded_));
    recorded_.reset();
    if (takes_.size() == 1) render_first_take();
}

void Exports::render_first_take() {
    Take& take = takes_.front();
    Output output{.path = take.clip};
    if (frame_format_for(take.clip).container) output.options.encoder = encoder;
    auto render = [&engine = engine_, log = take.log, recorder = std::move(take.recorder), job = take.job,
                   output]() mutable {
        std::exchange(recorder, nullptr)->finish();
        Session(engine).write(open_document(log), output, *job);
        return output.path;
    };
    rendering_ = std::async(std::launch::async, std::move(render));
}

void Exports::cancel_rendering() {
    if (takes_.empty()) return;
    takes_.resize(1);
    takes_.front().job->cancellation.request();
}

void Exports::collect_rendering(Notice& notice) {
    const std::string remark =
        fmt::format("\nThe performance is kept in {}, for 'epicycles render'", takes_.front().log.filename().string());
    rendering_failure_ = report_result([this] { return rendering_.get(); }, *takes_.front().job, remark, notice);
    takes_.pop_front();
    if (!takes_.empty()) render_first_take();
}

void Exports::update(Notice& notice) {
    const auto now = std::chrono::steady_clock::now();
    if (file_.running() && file_.wait_until(now))
        file_failure_ = report_result([this] { return file_.take(); }, file_.job(), "", notice);
    if (rendering_.valid() && rendering_.wait_until(now) == std::future_status::ready) collect_rendering(notice);
}

} // namespace epi
