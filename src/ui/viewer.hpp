// The window, and its loop of events and frames.
#pragma once

#include "app/document.hpp"
#include "control/control_options.hpp"
#include "render/engine.hpp"
#include "ui/window_options.hpp"

#include <memory>
#include <string>

namespace epi {

class Editor;

struct ViewerOptions {
    EngineOptions engine;
    Document document;
    WindowOptions window; ///< The scene gives its size.
    ControlOptions control;
    std::string encoder;  ///< ffmpeg's name for the encoder of the videos that the window writes.
    bool restore = false; ///< True if unsaved work from an earlier run is shown in place of the document.
    bool panels = true;
    bool vsync = true;
};

class Viewer {
public:
    explicit Viewer(const ViewerOptions& options);
    ~Viewer();
    Viewer(const Viewer&) = delete;
    Viewer& operator=(const Viewer&) = delete;

    /// Handles events, and draws a frame if one was due. Otherwise it waits a little for an event. Returns false once
    /// the window is closed.
    bool step();

    [[nodiscard]] Editor& editor();
    /// True if the last frame had nothing stale or coarse in it.
    [[nodiscard]] bool settled() const;

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

} // namespace epi
