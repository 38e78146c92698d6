#include "ui/window.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "editor/keyboard_layout.hpp"
#include "editor/screen_scale.hpp"
#include "system/environment.hpp"
#include "system/wording.hpp"
#include "ui/alpha_visual.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace epi {
namespace {

/// Describes a monitor, which may be null, with the given content scale.
ScreenReport screen_report(GLFWmonitor* monitor, float content_scale) {
    ScreenReport report{.scales_windows = Window::on_wayland(),
                        .content_scale = content_scale,
                        .scale_is_chosen = screen_scale_is_chosen()};
    if (monitor == nullptr) return report;
    const GLFWvidmode* const mode = glfwGetVideoMode(monitor);
    if (mode != nullptr) report.shorter_side = std::min(mode->width, mode->height);
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &report.room.width, &report.room.height);
    return report;
}

std::span<GLFWmonitor* const> connected_monitors() {
    int count = 0;
    GLFWmonitor** const monitors = glfwGetMonitors(&count);
    return {monitors, static_cast<std::size_t>(count)};
}

std::string name_of_monitor(GLFWmonitor* monitor) {
    const char* const name = glfwGetMonitorName(monitor);
    return name != nullptr ? name : "";
}

/// Finds a monitor by its number or its name. Returns null if it is not connected.
GLFWmonitor* find_monitor(const std::string& wanted) {
    for (int number = 1; GLFWmonitor* const monitor : connected_monitors())
        if (wanted == std::to_string(number++) || lower(wanted) == lower(name_of_monitor(monitor))) return monitor;
    return nullptr;
}

std::string list_of_monitors() {
    std::string list;
    for (int number = 1; GLFWmonitor* const monitor : connected_monitors()) {
        const GLFWvidmode* const mode = glfwGetVideoMode(monitor);
        list += fmt::format("{}{} ({}", list.empty() ? "" : ", ", number++, name_of_monitor(monitor));
        list += mode != nullptr ? fmt::format(", {}x{})", mode->width, mode->height) : ")";
    }
    return list.empty() ? "none" : list;
}

/// The codes of GLFW's printable keys are the ASCII capitals and signs of a US keyboard.
KeyNames names_of_key(int key, int scancode) {
    if (key < GLFW_KEY_APOSTROPHE || key > GLFW_KEY_GRAVE_ACCENT) return {};
    // GLFW may use the same memory for each name, so this one is read first.
    const char* const name_of_a = glfwGetKeyName(GLFW_KEY_A, 0);
    const bool layout_is_latin = name_of_a == nullptr || static_cast<unsigned char>(*name_of_a) < 0x80;
    const char* const name = glfwGetKeyName(key, scancode);
    return {.own = name != nullptr ? name : "",
            .us = lower(std::string(1, static_cast<char>(key))).front(),
            .layout_is_latin = layout_is_latin};
}

/// Returns the Window that owns a GLFW handle.
Window& window_of(GLFWwindow* window) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(window));
}

} // namespace

Window::Window(const WindowOptions& options) : options_(options) {
#ifdef GLFW_PLATFORM_WAYLAND
    // Without either variable, Wayland's library cannot find a compositor, and would print an error message.
    const bool wayland_possible = environment("XDG_RUNTIME_DIR") || environment("WAYLAND_DISPLAY");
    if (!wayland_possible && glfwPlatformSupported(GLFW_PLATFORM_X11) != 0)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    if (glfwInit() == GLFW_FALSE)
        throw Error("there is no display for a window; 'epicycles render SOURCE -o out.mp4' needs none");
    try {
        create();
    } catch (...) {
        glfwTerminate();
        throw;
    }
    glfwSetWindowUserPointer(window_, this);
    install_callbacks();
    if (options.full_screen) toggle_full_screen();
    update_pixel_ratio();
}

void Window::create() {
    GLFWmonitor* const monitor = options_.monitor ? find_monitor(*options_.monitor) : glfwGetPrimaryMonitor();
    if (options_.monitor && monitor == nullptr)
        throw UsageError("--monitor: there is no monitor '{}'; this display has {}", excerpt(*options_.monitor),
                         list_of_monitors());
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_DECORATED, options_.borderless ? GLFW_FALSE : GLFW_TRUE);
    glfwWindowHint(GLFW_TRANSPARENT_FRAMEBUFFER, options_.transparent ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "epicycles");
#ifdef GLFW_WAYLAND_APP_ID
    // The desktop uses this name to find the program's desktop entry and icon.
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "epicycles");
#endif
    float content_scale = 1;
    if (monitor != nullptr) glfwGetMonitorContentScale(monitor, &content_scale, nullptr);
    const ScreenReport screen = screen_report(monitor, content_scale);
    const bool is_too_large = options_.fits_screen && options_.size && !screen.has_room_for(*options_.size);
    const Size size = screen.window_size(is_too_large ? std::nullopt : options_.size);
    const auto open = [&] { window_ = glfwCreateWindow(size.width, size.height, "epicycles", nullptr, nullptr); };
    if (options_.transparent)
        with_alpha_visual(open);
    else
        open();
    if (window_ == nullptr)
        throw Error("the display refused a window; 'epicycles render SOURCE -o out.mp4' needs none");

    // Wayland does not let a window choose its position.
    if (!options_.monitor || on_wayland()) return;
    DesktopArea room;
    glfwGetMonitorWorkarea(monitor, &room.left, &room.top, &room.width, &room.height);
    glfwSetWindowPos(window_, room.left + std::max(0, (room.width - size.width) / 2),
                     room.top + std::max(0, (room.height - size.height) / 2));
}

Window::~Window() {
    // The process is about to end if the window is closing, and the system then removes the window without a delay.
    const bool leave_open = closing() && hiding_a_window_may_stall();
    if (!leave_open) glfwTerminate();
}

void Window::install_callbacks() {
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
        if (action == GLFW_RELEASE) {
            window_of(window).events_.emplace_back(event::KeyUp{key});
            return;
        }
        const KeyNames names = names_of_key(key, scancode);
        const bool shift = (modifiers & GLFW_MOD_SHIFT) != 0;
        const bool alt = (modifiers & GLFW_MOD_ALT) != 0;
        const event::Key pressed{.code = key,
                                 .letter = control_letter(names),
                                 .stand_in = alt ? '\0' : stand_in_character(names, shift),
                                 .control = (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0,
                                 .shift = shift,
                                 .repeats = action == GLFW_REPEAT};
        window_of(window).events_.emplace_back(pressed);
    });
    glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned code) {
        window_of(window).events_.emplace_back(event::Character{code});
    });
    glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
        Window& self = window_of(window);
        self.cursor_ = Point(x, y) * self.pixel_ratio_;
        self.events_.emplace_back(event::Motion{self.cursor_});
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int /*modifiers*/) {
        Window& self = window_of(window);
        self.events_.emplace_back(event::Button{
            .place = self.cursor_, .down = action == GLFW_PRESS, .primary = button == GLFW_MOUSE_BUTTON_LEFT});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* window, double /*horizontal_steps*/, double steps) {
        Window& self = window_of(window);
        self.events_.emplace_back(event::Wheel{.place = self.cursor_, .steps = steps});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
        if (count > 0) window_of(window).events_.emplace_back(event::Drop{{paths, paths + count}});
    });
    glfwSetWindowRefreshCallback(window_,
                                 [](GLFWwindow* window) { window_of(window).events_.emplace_back(event::Redraw{}); });
    glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* window, int /*width*/, int /*height*/) {
        window_of(window).events_.emplace_back(event::Redraw{});
    });
}

Presentation Window::presentation() {
    std::uint32_t count = 0;
    const char** const names = glfwGetRequiredInstanceExtensions(&count);
    if (names == nullptr) throw Error("no Vulkan driver can draw to this display; {}", how_to_get(Need::driver));
    const auto can_present = [](VkInstance instance, VkPhysicalDevice device, std::uint32_t family) {
        return glfwGetPhysicalDevicePresentationSupport(instance, device, family) == GLFW_TRUE;
    };
    return {.extensions = std::vector<const char*>(names, names + count), .supported = can_present};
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
    // Before version 3.4, GLFW is built for one platform, which its version string names.
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

void Window::update_pixel_ratio() {
    int width = 0;
    int width_in_pixels = 0;
    glfwGetWindowSize(window_, &width, nullptr);
    glfwGetFramebufferSize(window_, &width_in_pixels, nullptr);
    if (width > 0 && width_in_pixels > 0) pixel_ratio_ = static_cast<double>(width_in_pixels) / width;
}

std::vector<Event> Window::events(double seconds) {
    if (seconds > 0 && events_.empty())
        glfwWaitEventsTimeout(seconds);
    else
        glfwPollEvents();
    update_pixel_ratio();
    return std::exchange(events_, {});
}

void Window::wake() {
    glfwPostEmptyEvent();
}

bool Window::desktop_blends() const {
    return glfwGetWindowAttrib(window_, GLFW_TRANSPARENT_FRAMEBUFFER) == GLFW_TRUE;
}

Size Window::pixels() const {
    Size size;
    if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_FALSE)
        glfwGetFramebufferSize(window_, &size.width, &size.height);
    return size;
}

double Window::interface_scale() const {
    float content_scale = 1;
    glfwGetWindowContentScale(window_, &content_scale, nullptr);
    return screen_report(glfwGetPrimaryMonitor(), content_scale).interface_scale();
}

double Window::refresh_rate() {
    constexpr int lowest_rate = 60;
    int fastest = lowest_rate;
    for (GLFWmonitor* const monitor : connected_monitors()) {
        const GLFWvidmode* const mode = glfwGetVideoMode(monitor);
        if (mode != nullptr) fastest = std::max(fastest, mode->refreshRate);
    }
    return fastest;
}

bool Window::closing() const {
    return glfwWindowShouldClose(window_) != 0;
}

void Window::close() {
    glfwSetWindowShouldClose(window_, GLFW_TRUE);
}

void Window::keep_open() {
    glfwSetWindowShouldClose(window_, GLFW_FALSE);
}

bool Window::full_screen() const {
    return glfwGetWindowMonitor(window_) != nullptr;
}

void Window::set_title(const std::string& title) {
    if (title == title_) return;
    title_ = title;
    glfwSetWindowTitle(window_, title.c_str());
}

GLFWmonitor* Window::monitor_under(const DesktopArea& area) {
    const int x = area.left + area.width / 2;
    const int y = area.top + area.height / 2;
    GLFWmonitor* chosen = glfwGetPrimaryMonitor();
    for (GLFWmonitor* const monitor : connected_monitors()) {
        DesktopArea work_area;
        glfwGetMonitorWorkarea(monitor, &work_area.left, &work_area.top, &work_area.width, &work_area.height);
        const bool holds_x = x >= work_area.left && x < work_area.left + work_area.width;
        const bool holds_y = y >= work_area.top && y < work_area.top + work_area.height;
        if (holds_x && holds_y) chosen = monitor;
    }
    return chosen;
}

void Window::toggle_full_screen() {
    DesktopArea& area = windowed_area_;
    if (full_screen()) {
        glfwSetWindowMonitor(window_, nullptr, area.left, area.top, area.width, area.height, GLFW_DONT_CARE);
        return;
    }
    // Wayland does not tell a window its position.
    if (!on_wayland()) glfwGetWindowPos(window_, &area.left, &area.top);
    glfwGetWindowSize(window_, &area.width, &area.height);
    GLFWmonitor* const chosen = options_.monitor ? find_monitor(*options_.monitor) : nullptr;
    GLFWmonitor* const monitor = chosen != nullptr ? chosen : monitor_under(area);
    if (monitor == nullptr) return;
    const GLFWvidmode* const mode = glfwGetVideoMode(monitor);
    if (mode != nullptr) glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

} // namespace epi
