#include "ui/swapchain.hpp"
#include "base/error.hpp"
#include "render/renderer.hpp"

#include <algorithm>
#include <vector>

namespace epi {
namespace {

/// Returns a UNORM format, because the shaders encode sRGB themselves. Throws Error if the device offers none.
vk::SurfaceFormatKHR choose_surface_format(const Device& device, vk::SurfaceKHR surface) {
    using enum vk::Format;
    const bool can_present = device.physical().getSurfaceSupportKHR(device.main_queue().family(), surface) != VK_FALSE;
    if (can_present) {
        const std::vector<vk::SurfaceFormatKHR> formats = device.physical().getSurfaceFormatsKHR(surface);
        for (const vk::Format wanted :
             {eB8G8R8A8Unorm, eR8G8B8A8Unorm, eA2R10G10B10UnormPack32, eA2B10G10R10UnormPack32}) {
            for (const vk::SurfaceFormatKHR& offered : formats)
                if (offered.format == wanted && offered.colorSpace == vk::ColorSpaceKHR::eSrgbNonlinear) return offered;
        }
    }
    throw Error("{} cannot draw to this window; try another --device", device.name());
}

vk::PresentModeKHR choose_present_mode(const std::vector<vk::PresentModeKHR>& offered, bool vsync) {
    using enum vk::PresentModeKHR;
    if (!vsync && std::ranges::count(offered, eImmediate) > 0) return eImmediate;
    // On Wayland, FIFO mode blocks for as long as the window is hidden. Mailbox mode does not, and the window's main
    // loop then limits the frame rate.
    if ((!vsync || Window::on_wayland()) && std::ranges::count(offered, eMailbox) > 0) return eMailbox;
    return eFifo;
}

/// Returns three images, or the nearest number that the surface allows.
std::uint32_t choose_image_count(const vk::SurfaceCapabilitiesKHR& capabilities) {
    constexpr std::uint32_t preferred = 3;
    const bool unlimited = capabilities.maxImageCount == 0;
    return std::clamp(preferred, capabilities.minImageCount, unlimited ? UINT32_MAX : capabilities.maxImageCount);
}

/// Returns a mode that blends, if the window is transparent and the surface has one. Otherwise it returns the supported
/// mode with the lowest bit. That is the opaque mode, if the surface supports it.
vk::CompositeAlphaFlagBitsKHR choose_composite_alpha(const vk::SurfaceCapabilitiesKHR& capabilities, bool transparent) {
    using enum vk::CompositeAlphaFlagBitsKHR;
    for (const vk::CompositeAlphaFlagBitsKHR blending : {ePreMultiplied, eInherit})
        if (transparent && (capabilities.supportedCompositeAlpha & blending)) return blending;
    const auto supported = static_cast<std::uint32_t>(capabilities.supportedCompositeAlpha);
    const std::uint32_t lowest_bit = supported & (~supported + 1);
    return static_cast<vk::CompositeAlphaFlagBitsKHR>(lowest_bit);
}

} // namespace

Swapchain::Swapchain(Device& device, const Window& window, bool vsync)
    : device_(device), transparent_(window.transparent()), surface_(window.make_surface(device.instance())),
      format_(choose_surface_format(device, *surface_)),
      pass_(make_render_pass(device, format_.format, vk::ImageLayout::ePresentSrcKHR)) {
    for (std::size_t slot = 0; slot < frames_in_flight; ++slot) {
        acquired_.push_back(named(device.handle(), "image acquired", device->createSemaphore({})));
        commands_.emplace_back(device);
    }
    // Building it now makes a device that cannot present fail while the caller can still try another device.
    rebuild(window.pixels(), vsync);
}

void Swapchain::rebuild(Size window, bool vsync) {
    device_.main_queue().wait_idle();
    const vk::SurfaceCapabilitiesKHR capabilities = device_.physical().getSurfaceCapabilitiesKHR(*surface_);
    const vk::Extent2D smallest = capabilities.minImageExtent;
    const vk::Extent2D largest = capabilities.maxImageExtent;
    const vk::Extent2D extent{
        .width = std::clamp(static_cast<std::uint32_t>(window.width), smallest.width, largest.width),
        .height = std::clamp(static_cast<std::uint32_t>(window.height), smallest.height, largest.height)};
    if (extent.width == 0 || extent.height == 0) return;
    targets_.clear();
    swapchain_ = device_->createSwapchainKHR(
        {.surface = *surface_,
         .minImageCount = choose_image_count(capabilities),
         .imageFormat = format_.format,
         .imageColorSpace = format_.colorSpace,
         .imageExtent = extent,
         .imageArrayLayers = 1,
         .imageUsage = vk::ImageUsageFlagBits::eColorAttachment,
         .preTransform = capabilities.currentTransform,
         .compositeAlpha = choose_composite_alpha(capabilities, transparent_),
         .presentMode = choose_present_mode(device_.physical().getSurfacePresentModesKHR(*surface_), vsync),
         .clipped = VK_TRUE,
         .oldSwapchain = *swapchain_});
    set_debug_name(device_.handle(), *swapchain_, "window");
    for (const auto image : swapchain_.getImages()) {
        set_debug_name(device_.handle(), vk::Image(image), "window");
        vk::raii::ImageView view = make_view(device_, vk::Image(image), format_.format);
        vk::raii::Framebuffer framebuffer = make_framebuffer(device_, *pass_.opening, *view, extent);
        targets_.push_back({.view = std::move(view),
                            .framebuffer = std::move(framebuffer),
                            .drawn = named(device_.handle(), "image drawn", device_->createSemaphore({}))});
    }
    size_ = {.width = static_cast<int>(extent.width), .height = static_cast<int>(extent.height)};
    built_for_ = Configuration{.window = window, .vsync = vsync};
}

std::optional<Swapchain::Frame> Swapchain::acquire(Size window, bool vsync) {
    const Configuration wanted{.window = window, .vsync = vsync};
    if (built_for_ != wanted) rebuild(window, vsync);
    if (built_for_ != wanted) return std::nullopt; // The surface has no area.
    const ProfileSpan span(device_.options().profiler, "acquire");
    slot_ = (slot_ + 1) % frames_in_flight;
    commands_[slot_].wait();
    try {
        constexpr std::uint64_t timeout_nanoseconds = 100'000'000;
        const auto [result, image] =
            device_.detect_loss([&] { return swapchain_.acquireNextImage(timeout_nanoseconds, *acquired_[slot_]); });
        if (result == vk::Result::eTimeout || result == vk::Result::eNotReady) return std::nullopt;
        image_index_ = image;
    } catch (const vk::OutOfDateKHRError&) {
        built_for_.reset();
        return std::nullopt;
    }
    return Frame{.commands = commands_[slot_],
                 .slot = slot_,
                 .acquired = *acquired_[slot_],
                 .target = *targets_[image_index_].framebuffer,
                 .size = size_};
}

void Swapchain::present(const Frame& frame) {
    const ProfileSpan span(device_.options().profiler, "present");
    const vk::Semaphore drawn = *targets_[image_index_].drawn;
    frame.commands.submit(drawn);
    const vk::PresentInfoKHR info{.waitSemaphoreCount = 1,
                                  .pWaitSemaphores = &drawn,
                                  .swapchainCount = 1,
                                  .pSwapchains = &*swapchain_,
                                  .pImageIndices = &image_index_};
    try {
        const auto present_on = [&](const vk::raii::Queue& queue) { return queue.presentKHR(info); };
        const vk::Result result = device_.detect_loss([&] { return device_.main_queue().with_lock(present_on); });
        if (result != vk::Result::eSuccess) built_for_.reset();
    } catch (const vk::OutOfDateKHRError&) {
        built_for_.reset();
    }
}

} // namespace epi
