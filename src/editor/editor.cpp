#include "editor/editor.hpp"

#include "base/limits.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {

Editor::Editor(Engine& engine, Document first, const Path& state_folder)
    : exports(engine), loader_(engine), video_(engine), autosave_(state_folder) {
    take_document(std::move(first));
}

Editor::~Editor() {
    autosave_.flush(scene);
}

double Editor::clock_rate() const {
    // A source may have a period of its own. A duration that the user gave wins, except over a video's length.
    const bool has_given_duration = scene.motion.duration != Motion{}.duration && !model()->is<VideoFrame>();
    const double seconds =
        has_given_duration ? scene.motion.duration : model()->origin.period_seconds.value_or(scene.motion.duration);
    return Timeline(scene, *model()).clock_per_duration() / seconds / dive.zoom();
}

void Editor::advance_playhead(double seconds) {
    constexpr double deep_zoom = 1e8;
    playhead = std::fmod(playhead + seconds * clock_rate(), limits::time);
    // Deep in a zoom, a frame lasts 10^-15 of a period. A large time has no digits for that.
    if (playhead >= 3 && scene.camera.zoom * dive.zoom() > deep_zoom) playhead = 2 + std::fmod(playhead, 1);
}

bool Editor::update(double seconds) {
    const std::string earlier_notice = notice.text();
    if (watch_.changed()) start_opening({.path = watch_.path().value(), .is_reload = true});
    attempt([&] {
        auto opened = opening_.poll();
        if (opened && !opening_.job().cancellation.requested()) receive(std::move(*opened));
    });
    bool changed = loader_.update(scene, notice) || loading() != nullptr || exports.busy() || dive.active();

    autosave_.update(scene);
    const std::optional<std::string>& failure = autosave_.failure();
    notice.set_alert(failure ? std::optional(fmt::format("Autosave failed: {}. Ctrl+S saves your work.", *failure))
                             : std::nullopt);
    exports.update(notice);

    dive.advance(seconds);
    const bool is_moving = playing && model();
    if (is_moving) advance_playhead(seconds);
    if (model() && model()->is<VideoFrame>())
        attempt([&] {
            changed = video_.show(loader_.loaded().value(), model(), snapshot().moment.video_frame) || changed;
        });
    play_sound();
    if (exports.recording()) exports.show(snapshot());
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

Snapshot Editor::snapshot() const {
    Snapshot shown{.model = video_.latest(model()), .scene = scene};
    shown.scene.motion.time = playhead;
    if (!shown.model) return shown;
    // A camera that was reset for a source which is still loading does not suit the model on screen.
    const Scene& loaded = loader_.loaded().value();
    if (!exists_only_in_memory(scene.curve.source) && loaded.curve.source != scene.curve.source)
        shown.scene.camera = loaded.camera;
    shown.moment = Timeline(shown.scene, *shown.model).at(playhead);
    dive.apply(shown.moment);
    return shown;
}

void Editor::show(Source source, Step step) {
    if (step == Step::begins) {
        history_.remember(scene);
        scene = {.curve = {.font = scene.curve.font},
                 .look = scene.look,
                 .size = scene.size,
                 .sound = scene.sound,
                 .plot = scene.plot};
        scene_file_.reset();
        playhead = 0;
        playing = true;
    }
    scene.curve.source = std::move(source);
    watch_.stop();
    dive.stop();
    tool_ = Tool::move;
}

void Editor::edit(Source source, const ViewTransform& view, Step step) {
    if (step == Step::begins) history_.remember(scene);
    dive.stop();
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

void Editor::undo() {
    history_.undo(scene);
    if (sketch_of(scene.curve.source) == nullptr) tool_ = Tool::move;
    if (watch_.path() != scene_file_ && watch_.path() != path_on_disk(scene.curve.source)) watch_.stop();
}

void Editor::redo() {
    history_.redo(scene);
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

void Editor::toggle_dive(const ChainDraw& circles, const ViewTransform& view) {
    if (!model() || !circles.series) return;
    if (dive.active()) {
        dive.turn_back();
    } else if (Timeline(scene, *model()).moves_camera()) {
        notice.say("This scene already moves the camera, so it cannot dive as well.");
        return;
    } else {
        dive.start(circles, view);
    }
    choose_tool(Tool::move);
    playing = true;
}

std::size_t Editor::most_terms() const {
    if (!model()) return 1;
    if (!model()->origin.resampled) return model()->longest_chain();
    const std::size_t limit = model()->space() != nullptr ? limits::space_terms : limits::terms;
    return std::max(model()->longest_chain(), std::bit_floor(limit / model()->chain_count()));
}

void Editor::scale_terms(double factor) {
    if (!model()) return;
    // N may be ahead of the model, while more samples are being taken.
    const std::optional<std::size_t> asked = scene.terms.number();
    const auto now = static_cast<double>(asked && *asked <= most_terms() ? *asked : model()->terms_for(scene.terms));
    const double scaled = std::round(now * factor);
    const double wanted = factor > 1 ? std::max(now + 1, scaled) : std::min(now - 1, scaled);
    scene.terms = Count(static_cast<std::size_t>(std::clamp(wanted, 1.0, static_cast<double>(most_terms()))));
}

void Editor::step(int frames) {
    playing = false;
    if (model()) playhead = std::max(0.0, playhead + frames * clock_rate() / 60);
}

} // namespace epi
