#pragma once

#include "render/engine.hpp"
#include "scene/scene.hpp"
#include "system/files.hpp"

#include <memory>

namespace epi {

class Editor;

struct ViewerOptions {
    EngineOptions engine;
    Scene scene;
    Path opened;          ///< the file that the scene came from
    std::string encoder;  ///< for the videos that the window writes
    bool restore = false; ///< show unsaved work from an earlier run instead of the scene
    bool panels = true;
    bool vsync = true;
};

/// The window, and its loop.
class Viewer {
public:
    explicit Viewer(const ViewerOptions& options);
    ~Viewer();
    Viewer(const Viewer&) = delete;
    Viewer& operator=(const Viewer&) = delete;

    /// Takes events, and draws a frame if one is due. False once the window is closed.
    bool step();
    [[nodiscard]] Editor& editor();
    /// Whether the last frame had nothing stale or coarse in it.
    [[nodiscard]] bool settled() const;

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

} // namespace epi
