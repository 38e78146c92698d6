#pragma once

#include "base/files.hpp"
#include "render/engine.hpp"
#include "scene/scene.hpp"

namespace epi {

struct ViewerOptions {
    EngineOptions engine;
    Scene scene;
    Path opened;          ///< the file that the scene came from
    std::string encoder;  ///< for the videos that the window writes
    bool restore = false; ///< show unsaved work from an earlier run instead of the scene
    bool panels = true;
    bool vsync = true;
};

/// Returns when the window is closed.
void run_viewer(const ViewerOptions& options);

} // namespace epi
