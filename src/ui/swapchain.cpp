#include "ui/swapchain.hpp"
#include "base/error.hpp"
#include "render/renderer.hpp"

#include <algorithm>
#include <vector>

namespace epi {
namespace {

/// The shaders write sRGB values themselves.
vk::SurfaceFormatKHR choose_format(const Device& device, vk::SurfaceKHR surface) {
    using enum vk::Format;
    if (device.physical().getSurfaceSupportKHR(device.family(), surface) != VK_FALSE)
        for (const vk::Format wanted :
             {eB8G8R8A8Unorm, eR8G8B8A8Unorm, eA2R10G10B10UnormPack32, eA2B10G10R10UnormPack32})
            for (const vk::SurfaceFormatKHR& offered : device.physical().getSurfaceFormatsKHR(surface))
                if (offered.format == wanted && offered.colorSpace == vk::ColorSpaceKHR::eSrgbNonlinear) return offered;
    throw Error("{} cannot draw to this window; try another --device", device.name());
}

vk::PresentModeKHR choose_mode(const std::vector<vk::PresentModeKHR>& offered, bool vsync) {
    using enum vk::PresentModeKHR;
    if (!vsync && std::ranges::count(offered, eImmediate) > 0) return eImmediate;
    // On Wayland, presenting in order blocks for as long as the window is hidden. The window paces itself.
    if ((!vsync || Window::on_wayland()) && std::ranges::count(offered, eMailbox) > 0) return eMailbox;
    return eFifo;
}

} // namespace

Swapchain::Swapchain(Device& device, const Window& window, bool vsync)
    : device_(device), surface_(window.make_surface(device.instance())), format_(choose_format(device, *surface_)),
      pass_(make_render_pass(device, format_.format, vk::ImageLayout::ePresentSrcKHR)) {
    for (std::size_t slot = 0; slot < frames_in_flight; ++slot) {
        acquired_.push_back(device->createSemaphore({}));
        commands_.emplace_back(device);
    }
    rebuild(window.pixels(), vsync); // now, so that a device which cannot present gives way to the next
}

void Swapchain::rebuild(Size window, bool vsync) {
    device_.wait();
    const auto can = device_.physical().getSurfaceCapabilitiesKHR(*surface_);
    const vk::Extent2D extent{
        std::clamp(static_cast<std::uint32_t>(window.width), can.minImageExtent.width, can.maxImageExtent.width),
        std::clamp(static_cast<std::uint32_t>(window.height), can.minImageExtent.height, can.maxImageExtent.height)};
    if (extent.width == 0 || extent.height == 0) return;
    const auto blends = static_cast<std::uint32_t>(can.supportedCompositeAlpha);
    targets_.clear();
    chain_ = device_->createSwapchainKHR(
        {.surface = *surface_,
         .minImageCount = std::clamp(3U, can.minImageCount, can.maxImageCount == 0 ? UINT32_MAX : can.maxImageCount),
         .imageFormat = format_.format,
         .imageColorSpace = format_.colorSpace,
         .imageExtent = extent,
         .imageArrayLayers = 1,
         .imageUsage = vk::ImageUsageFlagBits::eColorAttachment,
         .preTransform = can.currentTransform,
         .compositeAlpha =
             static_cast<vk::CompositeAlphaFlagBitsKHR>(blends & (~blends + 1)), // opaque is the lowest bit
         .presentMode = choose_mode(device_.physical().getSurfacePresentModesKHR(*surface_), vsync),
         .clipped = VK_TRUE,
         .oldSwapchain = *chain_});
    for (const auto image : chain_.getImages()) {
        vk::raii::ImageView view = make_view(device_, vk::Image(image), format_.format);
        vk::raii::Framebuffer framebuffer = make_framebuffer(device_, *pass_.opening, *view, extent);
        targets_.push_back({std::move(view), std::move(framebuffer), device_->createSemaphore({})});
    }
    size_ = {static_cast<int>(extent.width), static_cast<int>(extent.height)};
    built_for_ = {window, vsync};
}

std::optional<Swapchain::Frame> Swapchain::acquire(Size window, bool vsync) {
    if (built_for_ != std::pair(window, vsync)) rebuild(window, vsync);
    if (built_for_ != std::pair(window, vsync)) return std::nullopt;
    slot_ = (slot_ + 1) % frames_in_flight;
    commands_[slot_].wait();
    try {
        constexpr std::uint64_t nanoseconds = 100'000'000;
        const auto [result, image] = chain_.acquireNextImage(nanoseconds, *acquired_[slot_]);
        if (result == vk::Result::eTimeout || result == vk::Result::eNotReady) return std::nullopt;
        image_ = image;
    } catch (const vk::OutOfDateKHRError&) {
        built_for_.reset();
        return std::nullopt;
    }
    return Frame{commands_[slot_], slot_, *acquired_[slot_], *targets_[image_].framebuffer, size_};
}

void Swapchain::present(const Frame& frame) {
    const vk::Semaphore drawn = *targets_[image_].drawn;
    frame.commands.submit(drawn);
    const vk::PresentInfoKHR info{.waitSemaphoreCount = 1,
                                  .pWaitSemaphores = &drawn,
                                  .swapchainCount = 1,
                                  .pSwapchains = &*chain_,
                                  .pImageIndices = &image_};
    try {
        if (device_.with_queue([&](const vk::raii::Queue& queue) { return queue.presentKHR(info); }) !=
            vk::Result::eSuccess)
            built_for_.reset();
    } catch (const vk::OutOfDateKHRError&) {
        built_for_.reset();
    }
}

} // namespace epi
