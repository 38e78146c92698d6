#pragma once

#include "render/engine.hpp"
#include "render/renderer.hpp"
#include "ui/gui.hpp"
#include "ui/swapchain.hpp"

#include <array>
#include <memory>
#include <utility>
#include <vector>

namespace epi {

/// All of the window that lives on a device, and so goes when the device is lost. The device is the window's alone:
/// presenting may block its queue for as long as the window is hidden, and exports must go on meanwhile.
struct Display {
    /// On the first device that can show the window.
    static std::unique_ptr<Display> open(const Window& window, const EngineOptions& options, bool vsync);

    Display(const Window& window, std::unique_ptr<Device> opened, const RenderOptions& options, bool vsync);
    ~Display() { device->wait(); }
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    std::unique_ptr<Device> device;
    Swapchain swapchain;
    Renderer renderer;
    std::unique_ptr<Gui> gui;
    bool warmed_up = false;
    std::array<std::pair<FrameWork, std::vector<BufferPtr>>, Swapchain::frames_in_flight> in_flight;
};

} // namespace epi
