// The image that offscreen rendering draws into.
#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"
#include "gpu/commands.hpp"

namespace epi {

/// An image to draw into, whose pixels the host can read afterwards.
///
/// A GPU's image is copied to buffers. A CPU device draws in place, into memory that the host has mapped. The host
/// then also clears the image, which it does several times faster than the device would, tile by tile.
class Target {
public:
    /// Makes the render pass for targets of this size. Throws DeviceError if the size is too large for the device.
    static RenderPass make_pass(const Device& device, Size size);
    Target(Device& device, vk::RenderPass pass, Size size);

    [[nodiscard]] vk::Framebuffer framebuffer() const { return *framebuffer_; }
    [[nodiscard]] bool in_place() const { return pixels_ != nullptr; }
    /// Clears an image that is drawn in place. Call this before the pass, while the device is not using the image.
    void prepare(Colour clear);
    /// After prepare(), the host may write these pixels, and the pass draws over them. The span is empty unless the
    /// image is drawn in place.
    [[nodiscard]] std::span<std::uint32_t> writable() const {
        return {static_cast<std::uint32_t*>(pixels_), in_place() ? size_.area() : 0};
    }
    /// Records a copy of some rows to the start of a buffer, and a barrier. Call this after the pass, for an image that
    /// is not drawn in place.
    void copy_rows(Commands& commands, int first, int count, const BufferPtr& buffer) const;
    /// The picture that was drawn in place, once the commands have finished.
    [[nodiscard]] ImageView pixels() const {
        return {size_, {static_cast<const std::uint8_t*>(pixels_), 4 * size_.area()}};
    }

private:
    Size size_;
    vk::raii::DeviceMemory memory_ = nullptr;
    vk::raii::Image image_ = nullptr;
    vk::raii::ImageView view_ = nullptr;
    vk::raii::Framebuffer framebuffer_ = nullptr;
    void* pixels_ = nullptr; ///< This is null unless the image is drawn in place.
};

} // namespace epi
