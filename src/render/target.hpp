#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"
#include "gpu/commands.hpp"

namespace epi {

/// An image to draw into, and the way by which its pixels reach the host. A GPU's are copied. A CPU draws straight
/// into memory that the host reads, and that the host also clears: in a row, that is several times faster than by
/// tiles.
class Target {
public:
    /// The pass for targets of this size. Throws if the device cannot draw so large.
    static RenderPass make_pass(const Device& device, Size size);
    Target(Device& device, vk::RenderPass pass, Size size);

    [[nodiscard]] vk::Framebuffer framebuffer() const { return *framebuffer_; }
    /// Before the pass, while the device is not using the image.
    void prepare(Colour clear);
    /// Then, the pixels that the pass starts from; none where they are copied.
    [[nodiscard]] std::span<std::uint32_t> writable() const {
        return {static_cast<std::uint32_t*>(pixels_), copy_ ? 0 : size_.area()};
    }
    /// After the pass.
    void read_back(Commands& commands) const;
    [[nodiscard]] ImageView pixels() const {
        return {size_, {static_cast<const std::uint8_t*>(pixels_), 4 * size_.area()}};
    }

private:
    Size size_;
    vk::raii::DeviceMemory memory_ = nullptr;
    vk::raii::Image image_ = nullptr;
    vk::raii::ImageView view_ = nullptr;
    vk::raii::Framebuffer framebuffer_ = nullptr;
    BufferPtr copy_;
    void* pixels_ = nullptr;
};

} // namespace epi
