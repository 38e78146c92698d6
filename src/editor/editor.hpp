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
#include "editor/rise.hpp"
#include "editor/slide_player.hpp"
#include "editor/speaker.hpp"
#include "editor/video_playback.hpp"
#include "gpu/options.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace epi {

/// What the primary mouse button does on the drawing.
enum class Tool { move, pen, points };

/// Whether a change is one step for undo, or goes on with the last step, as a drag or typing does.
enum class Step { begins, continues };

class Editor final : public SlideHost {
public:
    /// `state_folder` is where unsaved work is kept. If it is empty, there is no such place. `engine` must outlive
    /// this.
    Editor(Engine& engine, Document first, const Path& state_folder);
    ~Editor() override;
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;

    /// Panels change this directly. Its time is where the clip starts, and does not move while the scene plays.
    Scene scene;
    /// The reading of the scene's clock that is on screen. It is not part of the scene, and is never saved.
    double playhead = 0;
    bool playing = true;
    Notice notice;
    Dive dive;
    Rise rise;
    Exports exports;
    SlidePlayer slides;

    /// Moves time on by so many seconds, and takes in finished work. Returns true if the picture may have changed.
    bool update(double seconds);
    /// Null while there is nothing to show.
    [[nodiscard]] const std::shared_ptr<const Model>& model() const { return loader_.model(); }
    /// What is on screen. Its scene has the playhead as its time. Its model is null while there is nothing to show.
    [[nodiscard]] Snapshot snapshot() const override;
    [[nodiscard]] const Scene& edited_scene() const override { return scene; }
    [[nodiscard]] std::optional<BuiltModel> built_model() const override;
    void present(const Scene& slide, const BuiltModel& built) override;
    /// The progress of whatever is being opened or computed, or null.
    [[nodiscard]] const Progress* loading() const {
        return opening_.running() ? &opening_.job().progress : loader_.progress();
    }
    /// True if the model on screen is a coarser one of the same scene.
    [[nodiscard]] bool refining() const { return loader_.refining(); }
    void cancel_loading();
    /// Computes the model again, for when the engine's switches have changed.
    void rebuild_model() { loader_.rebuild(); }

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

    /// A scene file or a show replaces the whole show, unless that has unsaved changes. Anything else replaces the
    /// source of the current slide.
    void open(Document opened);
    /// These three read files in the background. update() shows them when they are ready. Several make a show.
    void open(const Path& path) { open(std::vector{path}); }
    void open(std::vector<Path> paths);
    void open_second(const Path& path, Combination combination);
    /// Writes the scene file or the show. Nothing else in the window writes over one.
    void save(const Path& path);
    /// The scene file that was last opened or saved, while the scene still comes from it.
    [[nodiscard]] const std::optional<Path>& scene_file() const { return scene_file_; }

    /// Writes `wanted` in the background. It is the editor's scene with other settings, such as scene_on_screen() or
    /// Track::clip() give. The model on screen is used if it suits.
    void start_export(Scene wanted, Output output);
    /// Writes all slides in the background, as one clip or one web page.
    void start_show_export(const Path& path);
    /// Returns a command that renders `on_screen` to a picture. If flags cannot say it all, the command names a new
    /// scene file that is written in `folder`.
    [[nodiscard]] std::string command_for(const Scene& on_screen, const Path& folder) const;

    /// Shows another source, with fresh settings but the same look. A step that continues keeps all settings and the
    /// time. The last picture plays on until the new one is ready, and for good if the source is refused.
    void show(Source source, Step step = Step::begins);
    /// Replaces the source with an edited one, and keeps the camera at `view`.
    void edit(Source source, const ViewTransform& view, Step step = Step::begins);
    /// Turns the curve on screen into terms that the user can edit.
    void edit_terms(const ViewTransform& view);
    /// Calls `change`, and makes what it does to the scene a step for undo. Moving the camera is not a step. Further
    /// changes join that step until end_gesture().
    void undoable(const std::function<void()>& change);
    void end_gesture() { gesture_has_step_ = false; }
    void undo() { restore(&History::undo); }
    void redo() { restore(&History::redo); }
    [[nodiscard]] const History& history() const { return history_; }

    [[nodiscard]] Tool tool() const { return tool_; }
    /// Choosing a drawing tool starts a blank sketch, unless one is open.
    void choose_tool(Tool tool);
    void add_stroke(std::vector<Point> points, const ViewTransform& view);
    void add_point(Point point, const ViewTransform& view);

    /// Returns the camera for the user to move. A dive stops where it is. If keyframes decide the camera, playing
    /// pauses, and the result is a manual camera that starts from `view`.
    Camera& take_camera(const ViewTransform& view);
    /// The manual camera if there is one, or else the scene's.
    [[nodiscard]] const Camera& camera() const { return manual_camera_ ? *manual_camera_ : scene.camera; }
    /// True while the user's camera or N is shown in place of the keyframes'. That lasts until the playhead moves.
    [[nodiscard]] bool has_manual_view() const { return manual_camera_ || has_manual_terms_; }
    /// Gives the camera and N back to the keyframes.
    void release_view();

    /// Starts a dive deep enough to show the last of `circles`, or turns back from the one under way.
    void toggle_dive(const ChainDraw& circles, const ViewTransform& view);
    /// Starts N rising from one circle, or ends the rise that is under way.
    void toggle_rise();
    /// The largest N that the model has, or could have with more samples.
    [[nodiscard]] std::size_t most_terms() const;
    /// If keyframes decide N, this pauses, and shows the new N as a manual view.
    void set_terms(std::size_t terms);
    /// Multiplies N, or each chain's own N, and changes it by at least 1.
    void scale_terms(double factor);
    /// Pauses, and moves the playhead by so many sixtieths of a second.
    void step(int frames);

private:
    /// Why a file is being read.
    struct Opening {
        std::vector<Path> paths;
        bool is_reload = false;                 ///< The file changed on the disk.
        std::optional<Combination> combination; ///< It is to be the second curve.
    };

    /// What was open before the source that is being loaded.
    struct Replaced {
        Scene scene;
        std::optional<Path> scene_file;
        FileWatch watch;
    };

    /// The scene that suits the model on screen.
    [[nodiscard]] const Scene& scene_of_model() const { return replaced_ ? replaced_->scene : scene; }
    /// Returns true if the model or the scene changed.
    bool update_model();
    /// Reloads a file that has changed, and takes in one that has been read.
    void update_files();
    /// Ends the dive, the rise, the manual view and the drawing tool.
    void stop_gestures();
    void restore(void (History::*direction)(Scene&));
    void start_opening(Opening opening);
    void receive(Document opened);
    void take_document(Document document);
    /// How far the scene's clock goes in one second.
    [[nodiscard]] double clock_rate() const;
    /// Returns how far playing has moved the playhead.
    double advance_playhead(double seconds);
    void play_sound();

    Loader loader_;
    VideoPlayback video_;
    Speaker speaker_;
    History history_;
    Autosave autosave_;
    FileWatch watch_;
    std::optional<Path> scene_file_;
    std::optional<Replaced> replaced_;
    std::optional<Camera> manual_camera_;
    bool has_manual_terms_ = false;
    bool gesture_has_step_ = false;
    Tool tool_ = Tool::move;
    bool is_adding_points_ = false; ///< True if the next click continues the last stroke.
    Opening opening_purpose_;
    Task<Document> opening_;
};

} // namespace epi
