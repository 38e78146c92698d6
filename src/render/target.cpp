#include "render/target.hpp"
#include "base/error.hpp"
#include "gpu/cpu_paths.hpp"
#include "render/renderer.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <utility>

namespace epi {
namespace {

constexpr vk::Format format = vk::Format::eR8G8B8A8Unorm;
constexpr vk::ImageLayout mapped_layout = vk::ImageLayout::eGeneral;
constexpr vk::ImageLayout copied_layout = vk::ImageLayout::eTransferSrcOptimal;

vk::Extent3D extent_of(Size size) {
    return {static_cast<std::uint32_t>(size.width), static_cast<std::uint32_t>(size.height), 1};
}

vk::raii::Image make_image(const Device& device, Size size, vk::ImageTiling tiling) {
    return device->createImage(
        {.imageType = vk::ImageType::e2D,
         .format = format,
         .extent = extent_of(size),
         .mipLevels = 1,
         .arrayLayers = 1,
         .tiling = tiling,
         .usage = vk::ImageUsageFlagBits::eColorAttachment | vk::ImageUsageFlagBits::eTransferSrc});
}

/// Whether the device can draw into a mapped image of this size that has no gaps between its rows.
bool draws_in_place(const Device& device, Size size) {
    const auto features = device.physical().getFormatProperties(format).linearTilingFeatures;
    // A GPU draws slowly into a linear image, even where it shares its memory with the host.
    if (!cpu_paths(device).draws_in_place) return false;
    if (!(features & vk::FormatFeatureFlagBits::eColorAttachmentBlend)) return false;
    const auto rows = make_image(device, size, vk::ImageTiling::eLinear)
                          .getSubresourceLayout({vk::ImageAspectFlagBits::eColor, 0, 0});
    return rows.offset == 0 && rows.rowPitch == std::size_t{4} * extent_of(size).width;
}

/// Puts a new image into the layout in which the host may write it, and waits for that.
void move_to_mapped_layout(Device& device, vk::Image image) {
    Commands commands(device);
    commands.begin();
    const vk::ImageMemoryBarrier change{.dstAccessMask = vk::AccessFlagBits::eHostWrite,
                                        .newLayout = mapped_layout,
                                        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                        .image = image,
                                        .subresourceRange = {vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1}};
    commands->pipelineBarrier(vk::PipelineStageFlagBits::eTopOfPipe,
                              vk::PipelineStageFlagBits::eHost | vk::PipelineStageFlagBits::eColorAttachmentOutput, {},
                              {}, {}, change);
    commands.submit();
    commands.wait();
}

} // namespace

RenderPass Target::make_pass(const Device& device, Size size) {
    const auto& limits = device.properties().limits;
    const std::uint32_t longest_side =
        std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight});
    if (std::cmp_greater(std::max(size.width, size.height), longest_side))
        throw DeviceError("{} draws at most {} pixels a side; use a smaller --size", device.name(), longest_side);
    const bool in_place = draws_in_place(device, size);
    return make_render_pass(device, format, in_place ? mapped_layout : copied_layout, !in_place);
}

Target::Target(Device& device, vk::RenderPass pass, Size size) : size_(size) {
    const bool in_place = draws_in_place(device, size);
    image_ = make_image(device, size, in_place ? vk::ImageTiling::eLinear : vk::ImageTiling::eOptimal);
    memory_ = device.memory().allocate(image_.getMemoryRequirements(), in_place ? Memory::shared : Memory::device);
    set_debug_name(device.handle(), *image_, "picture");
    set_debug_name(device.handle(), *memory_, "picture");
    image_.bindMemory(*memory_, 0);
    if (in_place) {
        move_to_mapped_layout(device, *image_);
        pixels_ = memory_.mapMemory(0, VK_WHOLE_SIZE);
    }
    view_ = make_view(device, *image_, format);
    framebuffer_ = make_framebuffer(device, pass, *view_, {extent_of(size).width, extent_of(size).height});
}

void Target::prepare(Colour clear) {
    if (!in_place()) return;
    // Most of the last picture is still background, and reading costs less than writing.
    std::array<Colour, 256> blank{};
    blank.fill(clear);
    const std::span bytes(static_cast<std::byte*>(pixels_), 4 * size_.area());
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(blank)) {
        const std::size_t count = std::min(sizeof(blank), bytes.size() - at);
        if (std::memcmp(&bytes[at], blank.data(), count) != 0) std::memcpy(&bytes[at], blank.data(), count);
    }
}

void Target::copy_rows(Commands& commands, int first, int count, const BufferPtr& buffer) const {
    commands.mark("read-back");
    commands.keep(buffer);
    commands->copyImageToBuffer(*image_, copied_layout, *buffer->handle,
                                vk::BufferImageCopy{.imageSubresource = {vk::ImageAspectFlagBits::eColor, 0, 0, 1},
                                                    .imageOffset = {0, first, 0},
                                                    .imageExtent = extent_of({size_.width, count})});
    commands.barrier();
}

} // namespace epi
