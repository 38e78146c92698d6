#include "editor/command_runner.hpp"

#include "analysis/build_model.hpp"
#include "app/changes.hpp"
#include "scene/settings.hpp"
#include "scene/show_settings.hpp"
#include "series/native_fft.hpp"

namespace epi {
namespace {

/// The name of the setting that stands for the playhead.
constexpr std::string_view playhead_setting = "time";

CommandRunner::Completion done_with(std::string value) {
    return [value = std::move(value)] { return value; };
}

std::optional<std::string> done_if(bool is_done) {
    return is_done ? std::optional<std::string>("") : std::nullopt;
}

/// A scene file replaces the whole show as soon as it is read. So its source is tried first.
Document open_and_try(const Path& path, Job& job) {
    Document document = open_document(path);
    NativeFft fft;
    if (document.scene_file && !document.show && !document.performance)
        build_model(AnalysisSettings(coarse_scene(document.scene)), fft, job);
    return document;
}

} // namespace

bool CommandRunner::is_ready() const {
    return !editor_.slides.is_changing() && (editor_.model() || editor_.loading() == nullptr);
}

bool CommandRunner::is_loaded() const {
    if (editor_.slides.is_changing()) return false;
    const std::optional<BuiltModel> built = editor_.built_model();
    return built ? AnalysisSettings(built->scene) == AnalysisSettings(editor_.scene) : editor_.loading() == nullptr;
}

void CommandRunner::pass_on_error() {
    if (!editor_.notice.is_error()) return;
    const std::string message = editor_.notice.text();
    editor_.notice.clear();
    throw Error("{}", message);
}

std::string CommandRunner::get(const std::string& name) const {
    const SlidePlayer& slides = editor_.slides;
    if (name == show_setting::slide) return std::to_string(slides.current() + 1);
    if (name == show_setting::at_end) return name_of(slides.at_end_of(slides.current()));
    if (name == show_setting::transition) return codec::transition().print(slides.transition_seconds());
    if (name == playhead_setting) return fmt::format("{}", editor_.playhead);
    return setting_named(name).get(editor_.scene);
}

CommandRunner::Completion CommandRunner::set_in_scene(const std::string& name, const std::string& value) {
    const Scene before = editor_.scene;
    editor_.undoable([&] { change_setting(editor_.scene, name, value); });
    if (editor_.scene.terms != before.terms) editor_.rise.stop();
    if (AnalysisSettings(editor_.scene) == AnalysisSettings(before)) return done_with("");

    // The value needs a new model, and the source may yet refuse it.
    editor_.notice.clear_error();
    return [this, name, before, wanted = get(name)] {
        if (!is_loaded()) return done_if(false);
        if (get(name) != wanted && editor_.notice.is_error()) {
            editor_.scene = before;
            pass_on_error();
        }
        return done_if(true);
    };
}

CommandRunner::Completion CommandRunner::set(const std::string& name, const std::string& value) {
    SlidePlayer& slides = editor_.slides;
    if (name == show_setting::slide) {
        slides.go_to(codec::slide_number().parse_flag(name, value) - 1);
        return slide_change();
    }
    if (name == show_setting::at_end) {
        slides.set_at_end(slides.current(), codec::at_end().parse_flag(name, value));
    } else if (name == show_setting::transition) {
        slides.set_transition(codec::transition().parse_flag(name, value));
    } else if (name == playhead_setting) {
        Scene timed;
        change_setting(timed, name, value);
        editor_.release_view();
        editor_.playhead = timed.motion.time;
    } else {
        return set_in_scene(name, value);
    }
    return done_with("");
}

CommandRunner::Completion CommandRunner::slide_change() {
    return [this] { return done_if(!editor_.slides.is_changing()); };
}

CommandRunner::Completion CommandRunner::open(const Path& path) {
    opening_.start([path](Job& job) { return open_and_try(path, job); });
    return [this] {
        if (opening_.running()) {
            std::optional<Document> opened = opening_.poll();
            if (!opened) return done_if(false);
            editor_.notice.clear_error();
            editor_.open(std::move(*opened));
            return done_if(false);
        }
        if (!is_loaded()) return done_if(false);
        pass_on_error();
        return done_if(true);
    };
}

CommandRunner::Completion CommandRunner::screenshot(const Path& path) {
    const Output output{.path = path};
    const std::optional<FrameFormat>& frames = output.format().frames;
    if (!frames || !frames->is_still()) throw UsageError("{}: a screenshot is a .png or an .svg", path.string());
    return [this, output, has_started = false]() mutable {
        const Exports& exports = editor_.exports;
        if (exports.progress() != nullptr) return done_if(false);
        if (has_started && exports.file_failure()) {
            editor_.notice.clear_error();
            throw Error("{}", *exports.file_failure());
        }
        if (has_started) return done_if(true);
        const std::optional<Scene> shown = is_loaded() ? window_.scene_on_screen() : std::nullopt;
        if (shown) editor_.start_export(*shown, output);
        has_started = shown.has_value();
        return done_if(false);
    };
}

CommandRunner::Completion CommandRunner::record(const Path& path) {
    return [this, path] {
        if (!is_loaded()) return done_if(false);
        refuse_to_overwrite_input({.scene_file = editor_.scene_file(), .show = editor_.slides.show()}, path);
        editor_.exports.start_recording(path, editor_.slides.frame(editor_.snapshot()));
        return done_if(true);
    };
}

CommandRunner::Completion CommandRunner::stop(double seconds_ago) {
    if (!editor_.exports.recording()) throw UsageError("nothing is being recorded");
    editor_.exports.stop_recording(seconds_ago);
    return [&exports = editor_.exports] {
        if (exports.rendering() != nullptr) return done_if(false);
        if (exports.rendering_failure()) throw Error("{}", *exports.rendering_failure());
        return done_if(true);
    };
}

CommandRunner::Completion CommandRunner::start(const ControlCommand& command, double seconds_ago) {
    switch (command.verb) {
    case Verb::set: return set(command.name, command.value);
    case Verb::get: return done_with(get(command.name));
    case Verb::open: return open(command.value);
    case Verb::screenshot: return screenshot(command.value);
    case Verb::record: return record(command.value);
    case Verb::stop: return stop(seconds_ago);
    case Verb::play: editor_.playing = true; break;
    case Verb::pause: editor_.playing = false; break;
    case Verb::next: editor_.slides.next(); break;
    case Verb::previous: editor_.slides.previous(); break;
    case Verb::restart: editor_.slides.restart(); break;
    case Verb::black: editor_.slides.toggle_black(); break;
    case Verb::quit: window_.quit(); break;
    }
    return slide_change();
}

} // namespace epi
