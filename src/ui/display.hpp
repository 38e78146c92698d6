// Groups the objects that draw the window, so that they can be replaced together.
#pragma once

#include "render/engine.hpp"
#include "render/renderer.hpp"
#include "ui/gui.hpp"
#include "ui/image_painter.hpp"
#include "ui/swapchain.hpp"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace epi {

/// Every part of the window that depends on a Vulkan device. If the device or the surface is lost, the whole Display
/// is replaced.
struct Display {
    /// Uses the first allowed device that can show the window, and warns of each one that cannot. If the last device
    /// fails too, its error is thrown.
    static std::unique_ptr<Display> open(const Window& window, const EngineOptions& options, bool vsync);

    /// Uses the device `opened`, and throws if it cannot show the window.
    Display(const Window& window, std::shared_ptr<Device> opened, const RenderOptions& options, bool vsync);
    ~Display() { device->wait(); }
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    /// If the window should be transparent, and that is known to fail, returns a warning.
    [[nodiscard]] std::optional<std::string> why_not_transparent(const Window& window) const;

    std::shared_ptr<Device> device; ///< The Engine shares it.
    Swapchain swapchain;
    Renderer renderer;
    ImagePainter images;
    std::unique_ptr<Gui> gui;
    /// False until the first frame. On a CPU device, that frame draws warm_up_list() in place of the scene.
    bool warmed_up = false;
    /// For each slot of the swapchain, the work and the buffers of the frame that was last drawn in it.
    std::array<std::pair<FrameWork, std::vector<DrawnCount>>, Swapchain::frames_in_flight> in_flight;
};

} // namespace epi
