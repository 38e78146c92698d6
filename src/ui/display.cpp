#include "ui/display.hpp"
#include "gpu/fallback_driver.hpp"

namespace epi {

Display::Display(const Window& window, std::shared_ptr<Device> opened, const RenderOptions& options, bool vsync)
    : device(std::move(opened)), swapchain(*device, window, vsync), renderer(*device, options, swapchain.pass()),
      images(*device, *swapchain.pass().opening),
      gui(std::make_unique<Gui>(window, *device, *swapchain.pass().opening)) {}

std::optional<std::string> Display::why_not_transparent(const Window& window) const {
    if (!window.transparent()) return std::nullopt;
    // Without DRI3, this driver sends its pixels with a depth of 24, which a window with alpha refuses.
    if (!Window::on_wayland() && driver_description(device->physical()).starts_with("llvmpipe Mesa 22."))
        return "with Mesa 22's software driver, a transparent window may stay empty; use a GPU, or leave out "
               "--transparent-window and key out a --background";
    if (!window.desktop_blends()) return "this desktop has no compositor, so the transparent window will look black";
    return std::nullopt;
}

std::unique_ptr<Display> Display::open(const Window& window, const EngineOptions& options, bool vsync) {
    DeviceOptions allowed = drawing_device(options);
    use_fallback_driver_if_needed(allowed); // GLFW must see the driver before it is asked for its extensions.
    while (true) {
        auto device = std::make_shared<Device>(allowed, Window::presentation());
        const std::string name = device->name();
        const bool is_last = !device->has_fallback();
        // This only matters if the device fails, and by then it has been destroyed.
        allowed.failed_devices.push_back(device->index());
        try {
            return std::make_unique<Display>(window, std::move(device), options.render, vsync);
        } catch (const std::runtime_error& failure) {
            if (is_last) throw;
            allowed.warn(
                fmt::format("{} cannot show the window ({}), so the next device is tried", name, failure.what()));
        }
    }
}

} // namespace epi
