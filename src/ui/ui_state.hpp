// What the panels, the keys and the mouse all work on, and the actions that they share.
#pragma once

#include "base/stopwatch.hpp"
#include "editor/editor.hpp"
#include "editor/meters.hpp"
#include "editor/on_screen.hpp"
#include "editor/thumbnails.hpp"
#include "stages/options.hpp"
#include "ui/file_dialog.hpp"
#include "ui/window.hpp"

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace epi {

/// How the last frames went.
struct Performance {
    std::deque<float> frame_milliseconds;
    std::map<std::string, double> stage_seconds;
    FrameWork work;
    std::uint64_t buffer_bytes = 0;

    /// The mean over the last 30 frames, or 0 before the first.
    [[nodiscard]] double frames_per_second() const;
};

/// Where a request to quit has got to. It is held up by work that is not saved, and by files that are being written.
enum class Quitting { not_asked, asking, confirmed, finishing };

class ImagePainter;

struct UiState {
    Editor& editor;
    Window& window;
    Thumbnails& thumbnails;
    ImagePainter* images = nullptr; ///< It is valid while a frame is drawn.
    bool panels = true;
    bool vsync = true;
    bool measuring = false;
    bool help = false;
    bool gallery = false;       ///< True while the presets are shown.
    bool presenting = false;    ///< True from F5 until Esc.
    bool composes_clip = false; ///< True if the picture has the clip's shape, even if the scene gives no size.
    bool overview = true;       ///< True if the whole drawing is shown in a corner while the camera is zoomed in.
    Quitting quitting = Quitting::not_asked;
    FileDialog dialog;
    Performance performance;
    Meters meters;

    // These describe the picture on screen.
    Area area;          ///< Where its main viewport is.
    ScreenLayout shown; ///< Its size and its camera.
    ChainDraw circles;  ///< See ViewPicture. Its series is null while there is no model.
    double zoom = 1;
    std::optional<std::size_t> highlighted_term;
    bool unsettled = false; ///< True if some of it is still being computed.
    Stopwatch since_settled;
    Stopwatch since_pointer_used;

    /// All the text that the panels may show and that is not the program's own. The font must have its letters.
    [[nodiscard]] std::string users_text() const;
    /// True while a dialog takes all input.
    [[nodiscard]] bool is_modal() const {
        return dialog.is_open() || gallery || quitting == Quitting::asking || quitting == Quitting::finishing;
    }
    /// True while Meters takes in frames. The window then draws without a rest, even if nothing moves.
    [[nodiscard]] bool is_metering() const { return measuring && panels && !is_modal() && !window.closing(); }
    void close_dialogs();

    void ask_open();
    /// Saves to the scene's own file, or asks for a name if it has none.
    void save();
    /// Asks for a name, and saves. `then` is called if that succeeds.
    void save_as(const std::function<void()>& then = {});
    /// Asks for a name, and writes the terms or the points that are on screen.
    void ask_export(OutputKind kind, std::string title, const std::string& suggestion);
    /// The scene whose still is the picture on screen, at the scene's own size if it has one. Throws if there is no
    /// picture.
    [[nodiscard]] Scene scene_shown() const;
    void screenshot();
    void toggle_recording();
    void copy_command();
    /// Closes the window without asking, even if work is lost.
    void quit_now();

    /// Fills the screen, hides the panels and plays, from the first slide or from the current one.
    void start_presenting(bool from_start);
    /// Leaves the full screen, and brings back the panels that start_presenting() hid.
    void stop_presenting();

    void fit();
    void toggle_follow();
    void toggle_dive() { editor.toggle_dive(circles, shown.view); }
    void toggle_tool(Tool tool) { editor.choose_tool(editor.tool() == tool ? Tool::move : tool); }

    /// Calls `action` with what is on screen, if there is anything. A failure is shown as a notice.
    void with_snapshot(const std::function<void(const Snapshot&)>& action);
};

} // namespace epi
