#include "ui/display.hpp"

namespace epi {

Display::Display(const Window& window, std::shared_ptr<Device> opened, const RenderOptions& options, bool vsync)
    : device(std::move(opened)), swapchain(*device, window, vsync), renderer(*device, options, swapchain.pass()),
      images(*device, *swapchain.pass().opening),
      gui(std::make_unique<Gui>(window, *device, *swapchain.pass().opening)) {}

std::unique_ptr<Display> Display::open(const Window& window, const EngineOptions& options, bool vsync) {
    DeviceOptions allowed = drawing_device(options);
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
