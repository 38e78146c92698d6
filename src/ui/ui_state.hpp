#pragma once

#include "base/stopwatch.hpp"
#include "editor/editor.hpp"
#include "stages/options.hpp"
#include "ui/file_dialog.hpp"
#include "ui/window.hpp"

#include <deque>
#include <functional>
#include <map>

namespace epi {

/// How the last frames went.
struct Performance {
    std::string device;
    std::deque<float> frame_milliseconds;
    std::map<std::string, double> stage_seconds;
    FrameWork work;
    std::uint64_t buffer_bytes = 0;

    [[nodiscard]] double frames_per_second() const;
};

/// What the panels, the keys and the mouse all work on, and the actions that they share.
struct UiState {
    Editor& editor;
    Window& window;
    bool panels = true;
    bool vsync = true;
    bool measuring = false;
    bool help = false;
    bool inset = true;
    FileDialog dialog;
    Performance performance;

    // Of the picture on the screen.
    Area area;
    ViewTransform view;
    ChainDraw chain;
    std::size_t highlighted = 0;
    bool unsettled = false; ///< some of it is still being worked out
    Stopwatch since_fresh;

    /// What the panels may show that is not their own words.
    [[nodiscard]] std::string users_text() const;
    void ask_open();
    void save(bool ask);
    void screenshot();
    void toggle_recording();
    void copy_command();
    void fit();
    void toggle_follow();
    void toggle_dive();
    void toggle_tool(Tool tool) { editor.take(editor.tool() == tool ? Tool::move : tool); }
    /// Runs the action if there is anything to save, and shows a failure as a notice.
    void with_shot(const std::function<void(const Shot&)>& action);
};

} // namespace epi
