// Acquires the window's images for drawing, and presents them.
#pragma once

#include "base/geometry.hpp"
#include "gpu/commands.hpp"
#include "ui/window.hpp"

#include <deque>
#include <optional>
#include <vector>

namespace epi {

/// The window's Vulkan swapchain, with a set of commands for each frame in flight. For each frame, call acquire(),
/// record the frame's commands, and call present(). The swapchain is rebuilt whenever that is needed.
/// If either call throws vk::SurfaceLostKHRError, make a new Swapchain.
class Swapchain {
public:
    /// The number of frames that may be submitted and not yet finished.
    static constexpr std::size_t frames_in_flight = 2;

    /// Throws if the device cannot present to the window. Both must outlive the swapchain.
    Swapchain(Device& device, const Window& window, bool vsync);
    ~Swapchain() { device_.main_queue().wait_idle(); }
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;

    /// Returns the render pass that draws to the images. It stays the same when the swapchain is rebuilt.
    [[nodiscard]] const RenderPass& pass() const { return pass_; }

    /// What is needed to draw one frame. It is valid until present().
    struct Frame {
        Commands& commands;     ///< Their previous recording has finished, and the next one has not begun.
        std::size_t slot;       ///< An index below `frames_in_flight`, for resources that each frame in flight needs.
        vk::Semaphore acquired; ///< The semaphore to pass to Commands::begin().
        vk::Framebuffer target;
        Size size; ///< The size of `target`, in pixels.
    };
    /// Returns the next frame for a window of the given size in pixels. Returns nothing if the window has just changed,
    /// or if no image becomes free within 0.1 seconds, as can happen while the window is hidden.
    std::optional<Frame> acquire(Size window, bool vsync);
    /// Submits the commands of the frame that was last acquired, and shows its image when they have run.
    void present(const Frame& frame);

private:
    /// The objects that belong to one image of the swapchain.
    struct Target {
        vk::raii::ImageView view;
        vk::raii::Framebuffer framebuffer;
        vk::raii::Semaphore drawn; ///< It is signalled when the image is ready to be presented.
    };
    /// The values that a swapchain is built for.
    struct Configuration {
        Size window;
        bool vsync = false;

        bool operator==(const Configuration&) const = default;
    };

    /// Replaces the swapchain, unless the surface has no area.
    void rebuild(Size window, bool vsync);

    Device& device_;
    bool transparent_;
    vk::raii::SurfaceKHR surface_;
    vk::SurfaceFormatKHR format_;
    RenderPass pass_;
    vk::raii::SwapchainKHR swapchain_ = nullptr;
    std::vector<Target> targets_;               ///< One for each image.
    std::vector<vk::raii::Semaphore> acquired_; ///< One for each slot.
    std::deque<Commands> commands_;             ///< One for each slot.
    std::optional<Configuration> built_for_;    ///< It is empty if the swapchain is missing or out of date.
    Size size_;                                 ///< The size of the images, which the surface may limit.
    std::size_t slot_ = 0;                      ///< The slot that was used last.
    std::uint32_t image_index_ = 0;             ///< The image that was acquired last.
};

} // namespace epi
