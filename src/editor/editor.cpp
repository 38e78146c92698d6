#include "editor/editor.hpp"

#include "base/limits.hpp"
#include "editor/track.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {

Editor::Editor(Engine& engine, Document first, const Path& state_folder)
    : exports(engine), slides(*this, engine), loader_(engine), video_(engine), autosave_(state_folder) {
    take_document(std::move(first));
}

Editor::~Editor() {
    autosave_.flush(scene);
}

double Editor::clock_rate() const {
    const Scene& shown = scene_of_model();
    const Motion& motion = shown.motion;
    // A source may have a period of its own. The user's duration or keyframes win, except over a video's length.
    const bool has_own_timing = motion.duration != Motion{}.duration || !motion.keyframes.empty();
    const bool uses_duration = has_own_timing && !model()->is<VideoFrame>();
    const double seconds = uses_duration ? motion.duration : model()->origin.period_seconds.value_or(motion.duration);
    const Timeline timeline(shown, *model());
    const double zoom = std::max(1.0, shown.camera.zoom);
    const double dive_slowing = timeline.slowing_for(zoom * dive.zoom()) / timeline.slowing_for(zoom);
    return timeline.clock_per_duration() / seconds * dive_slowing;
}

double Editor::advance_playhead(double seconds) {
    constexpr double deep_zoom = 1e8;
    const double reached = slides.limit_playhead(playhead, playhead + seconds * clock_rate());
    const double played = reached - playhead;
    playhead = std::fmod(reached, limits::time);
    const Scene& shown = scene_of_model();
    // A clip with keyframes starts afresh, so that the window always shows one of its frames.
    if (!shown.motion.keyframes.empty() && played > 0 && playhead > 1 + shown.motion.time) playhead -= 1;
    // Deep in a zoom, a frame lasts 10^-15 of a period. A large time has no digits for that.
    if (playhead >= 3 && shown.camera.zoom * dive.zoom() > deep_zoom) playhead = 2 + std::fmod(playhead, 1);
    return played;
}

bool Editor::update_model() {
    if (slides.is_changing()) return false;
    const Source wanted = scene.curve.source;
    const bool changed = loader_.update(scene, notice);
    if (!replaced_) return changed;
    if (scene.curve.source != wanted) {
        // The loader has refused the new source, or the user has cancelled it.
        scene = replaced_->scene;
        scene_file_ = replaced_->scene_file;
        watch_ = replaced_->watch;
        history_.forget_last();
    } else if (loader_.loaded().value().curve.source == wanted) {
        playhead = scene.motion.time;
        playing = true;
    } else {
        return changed;
    }
    replaced_.reset();
    return true;
}

bool Editor::update(double seconds) {
    const std::string earlier_notice = notice.text();
    update_files();
    bool changed = slides.update(seconds, notice);
    changed = update_model() || changed || loading() != nullptr || exports.busy() || dive.active();

    autosave_.update(scene);
    const std::optional<std::string>& failure = autosave_.failure();
    notice.set_alert(failure ? std::optional(fmt::format("Autosave failed: {}. Ctrl+S saves your work.", *failure))
                             : std::nullopt);
    exports.update(notice);

    dive.advance(seconds);
    const bool is_moving = playing && model();
    if (is_moving) {
        release_view();
        rise.advance(seconds);
    }
    const double played = is_moving ? advance_playhead(seconds) : 0;
    if (model() && model()->is<VideoFrame>())
        attempt([&] {
            changed = video_.show(loader_.loaded().value(), model(), snapshot().moment.video_frame) || changed;
        });
    play_sound();
    if (exports.recording()) exports.log(slides.frame(snapshot()), seconds, played);
    return changed || is_moving || earlier_notice != notice.text();
}

void Editor::play_sound() {
    if (!scene.sound.on || !playing || !model()) {
        speaker_.stop();
        return;
    }
    try {
        speaker_.feed(snapshot());
    } catch (const Error& fault) {
        notice.complain(fault.what());
        scene.sound.on = false;
    }
}

void Editor::step(int frames) {
    playing = false;
    release_view();
    if (!model()) return;
    playhead = std::max(0.0, playhead + frames * clock_rate() / 60);
    if (!scene.motion.keyframes.empty()) playhead = std::min(playhead, 1 + scene.motion.time);
}

std::optional<BuiltModel> Editor::built_model() const {
    if (!model()) return std::nullopt;
    return BuiltModel{.scene = loader_.loaded().value(), .model = model()};
}

void Editor::present(const Scene& slide, const BuiltModel& built) {
    // A slide that only starts again keeps its steps for undo, and its file is still watched.
    if (slide != scene) {
        autosave_.flush(scene);
        autosave_.mark_opened(slide);
        if (watch_.path() != scene_file_) watch_.stop();
    }
    if (slide != scene || replaced_) history_.clear();
    playing = playing || replaced_;
    replaced_.reset();
    scene = slide;
    playhead = scene.motion.time;
    loader_.adopt(built.scene, built.model);
    stop_gestures();
}

void Editor::stop_gestures() {
    dive.stop();
    rise.stop();
    release_view();
    tool_ = Tool::move;
}

void Editor::show(Source source, Step step) {
    if (step == Step::begins) {
        history_.remember(scene);
        // A sketch or a list of terms cannot fail, and is edited at once.
        if (exists_only_in_memory(source) || !model()) {
            replaced_.reset();
            playhead = 0;
            playing = true;
        } else if (!replaced_) {
            replaced_ = Replaced{.scene = scene, .scene_file = scene_file_, .watch = watch_};
        }
        scene = {.curve = {.font = scene.curve.font},
                 .look = scene.look,
                 .motion = {.fps = scene.motion.fps, .blur = scene.motion.blur},
                 .size = scene.size,
                 .sound = scene.sound,
                 .plot = scene.plot};
        if (!slides.is_show()) scene_file_.reset();
    }
    scene.curve.source = std::move(source);
    watch_.stop();
    stop_gestures();
}

void Editor::edit(Source source, const ViewTransform& view, Step step) {
    if (step == Step::begins) history_.remember(scene);
    dive.stop();
    replaced_.reset();
    pin(scene.camera, view);
    scene.curve.source = std::move(source);
    if (watch_.path() != scene_file_) watch_.stop();
}

void Editor::edit_terms(const ViewTransform& view) {
    const Snapshot shown = snapshot();
    if (!shown.model) return;
    if (shown.model->space() != nullptr) {
        notice.say("Terms in space cannot be edited here; export them, and open the file");
        return;
    }
    const TruncatedSeries kept = truncated_series(shown);
    edit(editable_terms(smoothed(*kept.circles(), kept.count, Smoothing::none)), view);
    // The terms now hold the effect of all these settings.
    scene.curve = {.source = scene.curve.source};
    scene.terms = Count();
    scene.tolerance.reset();
    scene.smoothing = Smoothing::none;
    tool_ = Tool::move;
}

void Editor::choose_tool(Tool tool) {
    constexpr double sketch_span = 1000;
    constexpr double sketch_seconds = 8;
    if (tool != Tool::move && sketch_of(scene.curve.source) == nullptr) {
        show(blank_sketch());
        scene.camera = {.centre = Point(), .span = sketch_span};
        scene.motion.duration = sketch_seconds;
    }
    tool_ = tool;
    is_adding_points_ = false;
}

void Editor::add_stroke(std::vector<Point> points, const ViewTransform& view) {
    constexpr double closing_gap = 20; // pixels
    constexpr std::size_t shortest_loop = 9;
    if (points.size() < 2) return;
    const bool ends_near_start = length(points.back() - points.front()) * view.scale < closing_gap;
    if (points.size() >= shortest_loop && ends_near_start) points.push_back(points.front());
    edit(with_stroke(scene.curve.source, std::move(points)), view);
    playhead = 0;
    playing = true;
}

void Editor::add_point(Point point, const ViewTransform& view) {
    edit(with_point(scene.curve.source, point, !is_adding_points_), view);
    is_adding_points_ = true;
}

void Editor::undoable(const std::function<void()>& change) {
    Scene before = scene;
    const std::size_t revision = history_.revision();
    change();
    if (history_.revision() == revision) {
        before.camera = scene.camera;
        if (before == scene) return;
        if (!gesture_has_step_) history_.remember(before);
    }
    gesture_has_step_ = true;
}

void Editor::restore(void (History::*direction)(Scene&)) {
    Track track(*this);
    const double share = track.seconds() / track.length();
    const bool counted_durations = clock_counts_durations(scene);
    (history_.*direction)(scene);
    replaced_.reset();
    release_view();
    if (clock_counts_durations(scene) != counted_durations) track.seek(share * track.length());
    if (sketch_of(scene.curve.source) == nullptr) tool_ = Tool::move;
    if (watch_.path() != scene_file_ && watch_.path() != path_on_disk(scene.curve.source)) watch_.stop();
}

} // namespace epi
