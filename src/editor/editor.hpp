// All that the window holds and does, with no window in it, so that it can be tested without one.
#pragma once

#include "app/document.hpp"
#include "editor/autosave.hpp"
#include "editor/dive.hpp"
#include "editor/edits.hpp"
#include "editor/exports.hpp"
#include "editor/file_watch.hpp"
#include "editor/history.hpp"
#include "editor/loader.hpp"
#include "editor/navigation.hpp"
#include "editor/speaker.hpp"
#include "editor/video_playback.hpp"
#include "gpu/options.hpp"

#include <optional>

namespace epi {

/// What the primary mouse button does on the drawing.
enum class Tool { move, pen, points };

/// Whether a change is one step for undo, or goes on with the last step, as a drag or typing does.
enum class Step { begins, continues };

class Editor {
public:
    /// `state_folder` is where unsaved work is kept. If it is empty, there is no such place. `engine` must outlive
    /// this.
    Editor(Engine& engine, Document first, const Path& state_folder);
    ~Editor();
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;

    /// Panels change this directly. Its time is where the clip starts, and does not move while the scene plays.
    Scene scene;
    /// The reading of the scene's clock that is on screen. It is not part of the scene, and is never saved.
    double playhead = 0;
    bool playing = true;
    Notice notice;
    Dive dive;
    Exports exports;

    /// Moves time on by so many seconds, and takes in finished work. Returns true if the picture may have changed.
    bool update(double seconds);
    /// Null while there is nothing to show.
    [[nodiscard]] const std::shared_ptr<const Model>& model() const { return loader_.model(); }
    /// What is on screen. Its scene has the playhead as its time. Its model is null while there is nothing to show.
    [[nodiscard]] Snapshot snapshot() const;
    /// The progress of whatever is being opened or computed, or null.
    [[nodiscard]] const Progress* loading() const {
        return opening_.running() ? &opening_.job().progress : loader_.progress();
    }
    /// True if the model on screen is a coarser one of the same scene.
    [[nodiscard]] bool refining() const { return loader_.refining(); }
    void cancel_loading();

    /// Calls `action`, and shows any failure as a notice.
    template <class Action>
    void attempt(const Action& action) {
        try {
            action();
        } catch (const std::exception& failure) {
            notice.complain(explain(failure));
        }
    }

    /// Shows the work that an earlier run left unsaved, if there is any.
    void restore_unsaved();
    /// Why the user's unsaved work could not be autosaved, while that is so.
    [[nodiscard]] const std::optional<std::string>& autosave_failure() const { return autosave_.failure(); }
    /// Tries the autosave once more, and waits for it. Returns false if quitting now would lose work.
    bool secure_work() { return autosave_.flush(scene); }

    /// These two read the file in the background. update() shows it when it is ready.
    void open(const Path& path);
    void open_second(const Path& path, Combination combination);
    /// Writes the scene file. Nothing else in the window writes over one.
    void save(const Path& path);
    /// The scene file that was last opened or saved, while the scene still comes from it.
    [[nodiscard]] const std::optional<Path>& scene_file() const { return scene_file_; }

    /// Writes `wanted` in the background. It is the editor's scene with other settings, such as scene_on_screen() or
    /// scene_for_loop() give. The model on screen is used if it suits.
    void start_export(Scene wanted, Output output);
    /// Returns a command that renders `on_screen` to a picture. If flags cannot say it all, the command names a new
    /// scene file that is written in `folder`.
    [[nodiscard]] std::string command_for(const Scene& on_screen, const Path& folder) const;
    /// The scene as one seamless period of this size.
    [[nodiscard]] Scene scene_for_loop(Size size) const;

    /// Shows another source, with fresh settings but the same look. A step that continues keeps all settings and the
    /// time.
    void show(Source source, Step step = Step::begins);
    /// Replaces the source with an edited one, and keeps the camera at `view`.
    void edit(Source source, const ViewTransform& view, Step step = Step::begins);
    /// Turns the curve on screen into terms that the user can edit.
    void edit_terms(const ViewTransform& view);
    void undo();
    void redo();
    [[nodiscard]] const History& history() const { return history_; }

    [[nodiscard]] Tool tool() const { return tool_; }
    /// Choosing a drawing tool starts a blank sketch, unless one is open.
    void choose_tool(Tool tool);
    void add_stroke(std::vector<Point> points, const ViewTransform& view);
    void add_point(Point point, const ViewTransform& view);

    /// Starts a dive deep enough to show the last of `circles`, or turns back from the one under way.
    void toggle_dive(const ChainDraw& circles, const ViewTransform& view);
    /// The largest N that the model has, or could have with more samples.
    [[nodiscard]] std::size_t most_terms() const;
    /// Multiplies N, and changes it by at least 1.
    void scale_terms(double factor);
    /// Pauses, and moves the playhead by so many sixtieths of a second.
    void step(int frames);

private:
    /// Why a file is being read.
    struct Opening {
        Path path;
        bool is_reload = false;                 ///< The file changed on the disk.
        std::optional<Combination> combination; ///< It is to be the second curve.
    };

    void start_opening(Opening opening);
    void receive(Document opened);
    void take_document(Document document);
    /// How far the scene's clock goes in one second.
    [[nodiscard]] double clock_rate() const;
    void advance_playhead(double seconds);
    void play_sound();

    Loader loader_;
    VideoPlayback video_;
    Speaker speaker_;
    History history_;
    Autosave autosave_;
    FileWatch watch_;
    std::optional<Path> scene_file_;
    Tool tool_ = Tool::move;
    bool is_adding_points_ = false; ///< True if the next click continues the last stroke.
    Opening opening_purpose_;
    Task<Document> opening_;
};

} // namespace epi
