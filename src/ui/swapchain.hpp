#pragma once

#include "base/geometry.hpp"
#include "gpu/commands.hpp"
#include "ui/window.hpp"

#include <deque>
#include <optional>
#include <vector>

namespace epi {

/// The window's images, and the frames in flight towards them.
class Swapchain {
public:
    static constexpr std::size_t frames_in_flight = 2;

    Swapchain(Device& device, const Window& window, bool vsync);
    ~Swapchain() { device_.wait(); }
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;

    [[nodiscard]] const RenderPass& pass() const { return pass_; }

    struct Frame {
        Commands& commands; ///< finished with, and not yet begun
        std::size_t slot;
        vk::Semaphore acquired; ///< to begin the commands with
        vk::Framebuffer target;
        Size size;
    };
    /// Nothing when the window has just changed, or is hidden and keeps all its images.
    std::optional<Frame> acquire(Size window, bool vsync);
    void present(const Frame& frame);

private:
    struct Target {
        vk::raii::ImageView view;
        vk::raii::Framebuffer framebuffer;
        vk::raii::Semaphore drawn;
    };

    void rebuild(Size window, bool vsync);

    Device& device_;
    vk::raii::SurfaceKHR surface_;
    vk::SurfaceFormatKHR format_;
    RenderPass pass_;
    vk::raii::SwapchainKHR chain_ = nullptr;
    std::vector<Target> targets_;
    std::vector<vk::raii::Semaphore> acquired_;
    std::deque<Commands> commands_;
    std::optional<std::pair<Size, bool>> built_for_;
    Size size_;
    std::size_t slot_ = 0;
    std::uint32_t image_ = 0;
};

} // namespace epi
