#include "ui/window.hpp"
#include "base/error.hpp"
#include "editor/screen_scale.hpp"
#include "system/environment.hpp"
#include "system/wording.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace epi {
namespace {

ScreenReport report_of(float content_scale) {
    GLFWmonitor* const monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode* const mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    Size room;
    if (monitor != nullptr) glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.width, &room.height);
    return {Window::on_wayland(), content_scale, mode != nullptr ? std::min(mode->width, mode->height) : 0,
            screen_scale_is_chosen(), room};
}

Window& owner(GLFWwindow* window) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(window));
}

} // namespace

Window::Window(std::optional<Size> wanted) {
#ifdef GLFW_PLATFORM_WAYLAND
    // With nowhere to look for a compositor, Wayland's library would print an error of its own.
    if (!environment("XDG_RUNTIME_DIR") && !environment("WAYLAND_DISPLAY") &&
        glfwPlatformSupported(GLFW_PLATFORM_X11) != 0)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    if (glfwInit() == GLFW_FALSE)
        throw Error("there is no display for a window; 'epicycles render SOURCE -o out.mp4' needs none");
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "epicycles");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "epicycles"); // by which the desktop finds our entry and its icon
#endif
    float reported = 1;
    if (GLFWmonitor* const monitor = glfwGetPrimaryMonitor()) glfwGetMonitorContentScale(monitor, &reported, nullptr);
    const Size size = report_of(reported).window_size(wanted);
    window_ = glfwCreateWindow(size.width, size.height, "epicycles", nullptr, nullptr);
    if (window_ == nullptr) {
        glfwTerminate();
        throw Error("the display refused a window; 'epicycles render SOURCE -o out.mp4' needs none");
    }
    glfwSetWindowUserPointer(window_, this);
    listen();
    measure_ratio();
}

Window::~Window() {
    if (!closing() || !hiding_a_window_may_stall()) glfwTerminate();
}

void Window::listen() {
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
        const char* const name = glfwGetKeyName(key, scancode);
        if (action == GLFW_RELEASE)
            owner(window).events_.emplace_back(event::Exposure{});
        else
            owner(window).events_.emplace_back(event::Key{key, name != nullptr ? *name : '\0',
                                                          (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0,
                                                          (modifiers & GLFW_MOD_SHIFT) != 0});
    });
    glfwSetCharCallback(
        window_, [](GLFWwindow* window, unsigned code) { owner(window).events_.emplace_back(event::Character{code}); });
    glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
        Window& self = owner(window);
        self.cursor_ = Point(x, y) * self.ratio_;
        self.events_.emplace_back(event::Motion{self.cursor_});
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int /*modifiers*/) {
        owner(window).events_.emplace_back(
            event::Button{owner(window).cursor_, action == GLFW_PRESS, button == GLFW_MOUSE_BUTTON_LEFT});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* window, double /*across*/, double steps) {
        owner(window).events_.emplace_back(event::Wheel{owner(window).cursor_, steps});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
        if (count > 0) owner(window).events_.emplace_back(event::Drop{*paths});
    });
    glfwSetWindowRefreshCallback(window_,
                                 [](GLFWwindow* window) { owner(window).events_.emplace_back(event::Exposure{}); });
    glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int /*width*/, int /*height*/) {
        owner(window).events_.emplace_back(event::Exposure{});
    });
}

Presentation Window::presentation() {
    std::uint32_t count = 0;
    const char** const names = glfwGetRequiredInstanceExtensions(&count);
    if (names == nullptr) throw Error("no Vulkan driver can draw to this display; {}", how_to_get(Need::driver));
    return {{names, names + count}, [](VkInstance instance, VkPhysicalDevice device, std::uint32_t family) {
                return glfwGetPhysicalDevicePresentationSupport(instance, device, family) == GLFW_TRUE;
            }};
}

vk::raii::SurfaceKHR Window::make_surface(const vk::raii::Instance& instance) const {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    if (glfwCreateWindowSurface(*instance, window_, nullptr, &surface) != VK_SUCCESS)
        throw Error("Vulkan cannot draw to the window; try another --device");
    return {instance, surface};
}

bool Window::on_wayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos; // built for one only
#endif
}

void Window::measure_ratio() {
    int width = 0;
    int pixels_across = 0;
    glfwGetWindowSize(window_, &width, nullptr);
    glfwGetFramebufferSize(window_, &pixels_across, nullptr);
    if (width > 0 && pixels_across > 0) ratio_ = static_cast<double>(pixels_across) / width;
}

std::vector<Event> Window::events(double seconds) {
    if (seconds > 0 && events_.empty())
        glfwWaitEventsTimeout(seconds);
    else
        glfwPollEvents();
    measure_ratio();
    return std::exchange(events_, {});
}

Size Window::pixels() const {
    Size size;
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_FALSE)
        glfwGetFramebufferSize(window_, &size.width, &size.height);
    return size;
}

double Window::interface_scale() const {
    float reported = 1;
    glfwGetWindowContentScale(window_, &reported, nullptr);
    return report_of(reported).interface_scale();
}

double Window::refresh_rate() {
    int count = 0;
    GLFWmonitor** const monitors = glfwGetMonitors(&count);
    int fastest = 60;
    for (GLFWmonitor* const monitor : std::span(monitors, static_cast<std::size_t>(count)))
        if (const GLFWvidmode* const mode = glfwGetVideoMode(monitor)) fastest = std::max(fastest, mode->refreshRate);
    return fastest;
}

bool Window::closing() const {
    return glfwWindowShouldClose(window_) != 0;
}
void Window::close() {
    glfwSetWindowShouldClose(window_, GLFW_TRUE);
}
bool Window::full_screen() const {
    return glfwGetWindowMonitor(window_) != nullptr;
}

void Window::set_title(const std::string& title) {
    if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

void Window::toggle_full_screen() {
    auto& [left, top, width, height] = windowed_;
    if (full_screen()) {
        glfwSetWindowMonitor(window_, nullptr, left, top, width, height, GLFW_DONT_CARE);
        return;
    }
    if (!on_wayland()) glfwGetWindowPos(window_, &left, &top);
    glfwGetWindowSize(window_, &width, &height);
    int count = 0;
    GLFWmonitor** const monitors = glfwGetMonitors(&count);
    GLFWmonitor* chosen = glfwGetPrimaryMonitor();
    for (GLFWmonitor* const monitor : std::span(monitors, static_cast<std::size_t>(count))) {
        auto [x, y, across, down] = std::array<int, 4>{};
        glfwGetMonitorWorkarea(monitor, &x, &y, &across, &down);
        if (left + width / 2 >= x && left + width / 2 < x + across && top + height / 2 >= y &&
            top + height / 2 < y + down)
            chosen = monitor;
    }
    if (const GLFWvidmode* const mode = chosen != nullptr ? glfwGetVideoMode(chosen) : nullptr)
        glfwSetWindowMonitor(window_, chosen, 0, 0, mode->width, mode->height, mode->refreshRate);
}

} // namespace epi
