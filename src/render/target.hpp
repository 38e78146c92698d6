// The image that offscreen rendering draws into.
#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"
#include "gpu/commands.hpp"

namespace epi {

/// An image to draw into, whose pixels the host can read afterwards.
///
/// A GPU's image is copied to a buffer. A CPU device draws in place, into memory that the host has mapped. The host
/// then also clears the image, which it does several times faster than the device would, tile by tile.
class Target {
public:
    /// Makes the render pass for targets of this size. Throws DeviceError if the size is too large for the device.
    static RenderPass make_pass(const Device& device, Size size);
    Target(Device& device, vk::RenderPass pass, Size size);

    [[nodiscard]] vk::Framebuffer framebuffer() const { return *framebuffer_; }
    /// Clears an image that is drawn in place. Call this before the pass, while the device is not using the image.
    void prepare(Colour clear);
    /// After prepare(), the host may write these pixels, and the pass draws over them. The span is empty unless the
    /// image is drawn in place.
    [[nodiscard]] std::span<std::uint32_t> writable() const {
        return {static_cast<std::uint32_t*>(pixels_), copy_ ? 0 : size_.area()};
    }
    /// Records the copy to the host, if one is needed. Call this after the pass.
    void read_back(Commands& commands) const;
    /// The picture, once the commands have finished.
    [[nodiscard]] ImageView pixels() const {
        return {size_, {static_cast<const std::uint8_t*>(pixels_), 4 * size_.area()}};
    }

private:
    Size size_;
    vk::raii::DeviceMemory memory_ = nullptr;
    vk::raii::Image image_ = nullptr;
    vk::raii::ImageView view_ = nullptr;
    vk::raii::Framebuffer framebuffer_ = nullptr;
    BufferPtr copy_; ///< This is null if the image is drawn in place.
    void* pixels_ = nullptr;
};

} // namespace epi
