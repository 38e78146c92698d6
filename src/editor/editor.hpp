#pragma once

#include "editor/autosave.hpp"
#include "editor/edits.hpp"
#include "editor/exports.hpp"
#include "editor/file_watch.hpp"
#include "editor/loader.hpp"
#include "editor/navigation.hpp"
#include "editor/speaker.hpp"
#include "editor/video_playback.hpp"

#include <memory>
#include <vector>

namespace epi {

enum class Tool { move, pen, points };

/// All that the window holds and does, with no window in it.
class Editor {
public:
    /// `opened` is the file that the scene came from, if any.
    Editor(Engine& engine, Scene first, const Path& opened, const Path& state);
    ~Editor();
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;

    Scene scene;
    bool playing = true;
    Notice notice;
    Dive dive;
    Exports exports;

    /// Moves time on and takes in finished work. Says whether the picture may have changed.
    bool update(double seconds);
    [[nodiscard]] const std::shared_ptr<const Model>& model() const { return loader_.model(); }
    /// Its model is null when there is nothing to show.
    [[nodiscard]] Shot shot() const;
    [[nodiscard]] const Progress* loading() const {
        return opening_.running() ? &opening_.job().progress : loader_.progress();
    }
    /// Whether the model on show is a coarser one of the same scene.
    [[nodiscard]] bool refining() const { return loader_.refining(); }
    void cancel_loading();

    /// Shows a failure as a notice.
    template <class Action>
    void attempt(const Action& action) {
        try {
            action();
        } catch (const std::exception& failure) {
            notice.complain(explain(failure));
        }
    }

    void restore_unsaved();
    void open(const Path& path);
    void open_second(const Path& path, Combination combination);
    void save(const Path& path);
    /// The scene file that was last opened or saved.
    [[nodiscard]] const Path& scene_path() const { return scene_path_; }

    /// Shows another source afresh. `again` is for a source that follows the user's typing: it keeps time and undo.
    void show(Source source, bool again = false);
    /// Changes the source in place. `again` continues an edit, such as a drag, that undo takes back as one.
    void edit(Source source, const ViewTransform& view, bool again = false);
    void edit_terms(const ViewTransform& view);
    void undo();
    void redo();
    [[nodiscard]] const History& history() const { return history_; }

    [[nodiscard]] Tool tool() const { return tool_; }
    /// Taking up a drawing tool starts a blank sketch, unless one is open.
    void take(Tool tool);
    void add_stroke(std::vector<Point> points, const ViewTransform& view);
    void add_point(Point point, const ViewTransform& view);

    /// The most that N can be made.
    [[nodiscard]] std::size_t most_terms() const;
    void scale_terms(double factor);
    void step(int frames);

private:
    void read(const Path& path, bool reloading);
    void receive(Scene opened);
    [[nodiscard]] double clock_rate() const;
    void play_sound();

    Loader loader_;
    VideoPlayback projector_;
    Speaker speaker_;
    History history_;
    Autosave autosave_;
    FileWatch watch_;
    Path scene_path_;
    Tool tool_ = Tool::move;
    bool points_continue_ = false;
    enum class Opening { source, reload, second } purpose_ = Opening::source;
    Path opening_path_;
    Task<Scene> opening_;
};

} // namespace epi
