#include "editor/editor.hpp"
#include "base/limits.hpp"
#include "scene/sources.hpp"
#include "storage/scene_file.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace epi {
namespace {

constexpr double sketch_span = 1000;
constexpr double sketch_seconds = 8;
constexpr double closing_gap = 20; // pixels

/// open_scene() gives a plain file's source the file's own name.
bool came_from_scene_file(const Scene& scene, const Path& path) {
    return scene.analysis.source.kind != Source::Kind::file || scene.analysis.source.name != path.string();
}

} // namespace

Editor::Editor(Engine& engine, Scene first, const Path& opened, const Path& state)
    : scene(std::move(first)), exports(engine), loader_(engine), projector_(engine), autosave_(state) {
    if (opened.empty() || opened == "-") return;
    watch_.watch(opened);
    if (came_from_scene_file(scene, opened)) scene_path_ = opened;
    autosave_.mark_saved(scene);
}

Editor::~Editor() {
    autosave_.update(scene, notice, true);
}

void Editor::restore_unsaved() {
    if (auto unsaved = autosave_.restore(notice)) scene = std::move(*unsaved);
}

double Editor::clock_rate() const {
    const double period = scene.motion.duration == Motion{}.duration || model()->of_film
                              ? model()->period_seconds.value_or(scene.motion.duration)
                              : scene.motion.duration;
    return Timeline(scene, *model()).rate() / period / dive.zoom();
}

bool Editor::update(double seconds) {
    const std::string said = notice.text();
    if (watch_.changed()) read(watch_.path(), true);
    attempt([&] {
        auto opened = opening_.poll();
        if (opened && !opening_.job().cancellation.requested()) receive(std::move(*opened));
    });
    bool changed = loader_.update(scene, notice) || loading() != nullptr || exports.busy() || dive.active();
    autosave_.update(scene, notice);
    exports.update(notice);
    dive.advance(seconds);
    if (playing && model()) scene.motion.time = std::fmod(scene.motion.time + seconds * clock_rate(), 1e6);
    // Deep in a zoom a frame is 10^-15 of a period, which a large time has no digits for.
    if (playing && scene.motion.time >= 3 && scene.camera.zoom * dive.zoom() > 1e8)
        scene.motion.time = 2 + std::fmod(scene.motion.time, 1);
    if (const auto& loaded = loader_.loaded(); loaded && model() && model()->of_film)
        attempt([&] { changed = projector_.show(*loaded, model(), shot().moment.frame) || changed; });
    play_sound();
    if (exports.recording()) exports.show(shot());
    return changed || (playing && model()) || said != notice.text();
}

void Editor::play_sound() {
    if (!scene.sound.on || !playing || !model()) return speaker_.stop();
    try {
        speaker_.feed(shot());
    } catch (const Error& fault) {
        notice.complain(fault.what());
        scene.sound.on = false;
    }
}

Shot Editor::shot() const {
    Shot shot{projector_.latest(model()), scene};
    if (!shot.model) return shot;
    // A camera that was reset for a source still loading does not suit the model on show.
    if (const auto& loaded = loader_.loaded();
        loaded && !scene.analysis.source.made && loaded->analysis.source != scene.analysis.source)
        shot.scene.camera = loaded->camera;
    shot.moment = Timeline(shot.scene, *shot.model).at(scene.motion.time);
    shot.moment.zoom = std::min(limits::zoom, shot.moment.zoom * dive.zoom());
    shot.moment.follow = std::max(shot.moment.follow, dive.depth());
    return shot;
}

void Editor::cancel_loading() {
    opening_.cancel();
    loader_.cancel();
}

void Editor::read(const Path& path, bool reloading) {
    purpose_ = reloading ? Opening::reload : Opening::source;
    opening_path_ = path;
    opening_.start([path](Job& /*job*/) { return open_scene(path); });
}

void Editor::open(const Path& path) {
    read(path, false);
}

void Editor::open_second(const Path& path, Combination combination) {
    purpose_ = Opening::second;
    opening_.start([path, combination](Job& /*job*/) {
        Scene second = open_scene(path);
        second.analysis.combination = combination;
        return second;
    });
}

void Editor::receive(Scene opened) {
    const bool whole = came_from_scene_file(opened, opening_path_);
    if (purpose_ == Opening::second) {
        history_.remember(scene);
        scene.analysis.other = opened.analysis.source;
        scene.analysis.combination = opened.analysis.combination;
        return;
    }
    if (purpose_ == Opening::reload && !whole) {
        scene.analysis.source = opened.analysis.source;
        return;
    }
    show(opened.analysis.source);
    watch_.watch(opening_path_);
    if (!whole) return;
    scene = std::move(opened);
    scene_path_ = opening_path_;
    autosave_.mark_saved(scene);
}

void Editor::save(const Path& path) {
    write_file(path, write_scene(scene));
    scene_path_ = path;
    if (watch_.path() == path) watch_.watch(path);
    autosave_.discard(scene);
    notice.say("Saved " + whole_path(path).string());
}

void Editor::show(Source source, bool again) {
    if (!again) {
        history_.remember(scene);
        scene = {.analysis = {.font = scene.analysis.font},
                 .look = scene.look,
                 .size = scene.size,
                 .sound = scene.sound,
                 .plot = scene.plot};
        scene_path_.clear();
        playing = true;
    }
    scene.analysis.source = std::move(source);
    watch_.watch({});
    dive.stop();
    tool_ = Tool::move;
}

void Editor::edit(Source source, const ViewTransform& view, bool again) {
    if (!again) history_.remember(scene);
    dive.stop();
    pin(scene.camera, view);
    scene.analysis.source = std::move(source);
    if (watch_.path() != scene_path_) watch_.watch({});
}

void Editor::edit_terms(const ViewTransform& view) {
    const Shot now = shot();
    if (!now.model) return;
    if (now.model->space) return notice.say("Terms in space cannot be edited here; export them, and open the file");
    edit(editable_terms(smoothed(*kept_series(*now.model, now.moment.terms, scene.smoothing, now.moment.blend),
                                 now.moment.terms, Smoothing::none)),
         view);
    scene.analysis = {.source = scene.analysis.source};
    scene.terms = automatic_count;
    scene.tolerance.reset();
    scene.smoothing = Smoothing::none;
    tool_ = Tool::move;
}

void Editor::undo() {
    history_.undo(scene);
    if (scene.analysis.source.kind != Source::Kind::drawn) tool_ = Tool::move;
    if (watch_.path() != scene_path_ && watch_.path() != scene.analysis.source.name) watch_.watch({});
}

void Editor::redo() {
    history_.redo(scene);
}

void Editor::take(Tool tool) {
    if (tool != Tool::move && scene.analysis.source.kind != Source::Kind::drawn) {
        show(blank_sketch());
        scene.camera = {.centre = Point(), .span = sketch_span};
        scene.motion.duration = sketch_seconds;
    }
    tool_ = tool;
    points_continue_ = false;
}

void Editor::add_stroke(std::vector<Point> points, const ViewTransform& view) {
    if (points.size() < 2) return;
    if (points.size() > 8 && length(points.back() - points.front()) * view.scale < closing_gap)
        points.push_back(points.front());
    edit(with_stroke(scene.analysis.source, std::move(points)), view);
    scene.motion.time = 0;
    playing = true;
}

void Editor::add_point(Point point, const ViewTransform& view) {
    edit(with_point(scene.analysis.source, point, !std::exchange(points_continue_, true)), view);
}

std::size_t Editor::most_terms() const {
    if (!model()) return 1;
    return std::max(model()->series->longest(),
                    model()->resampled ? std::bit_floor((model()->space ? limits::space_terms : limits::terms) /
                                                        model()->series->curves.size())
                                       : 0);
}

void Editor::scale_terms(double factor) {
    if (!model()) return;
    const auto now = static_cast<double>(
        scene.terms == automatic_count || scene.terms > most_terms() ? model()->count(scene.terms) : scene.terms);
    const double wanted =
        factor > 1 ? std::max(now + 1, std::round(now * factor)) : std::min(now - 1, std::round(now * factor));
    scene.terms = static_cast<std::size_t>(std::clamp(wanted, 1.0, static_cast<double>(most_terms())));
}

void Editor::step(int frames) {
    playing = false;
    if (model()) scene.motion.time = std::max(0.0, scene.motion.time + frames * clock_rate() / 60);
}

} // namespace epi
