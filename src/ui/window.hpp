// The desktop window and its input events, on top of GLFW.
#pragma once

#include "base/geometry.hpp"
#include "gpu/instance.hpp"
#include "system/files.hpp"
#include "ui/window_options.hpp"

#include <array>
#include <optional>
#include <variant>
#include <vector>

struct GLFWmonitor;
struct GLFWwindow;

namespace epi {

/// Positions in events are in framebuffer pixels, measured from the top left corner.
namespace event {
/// A key was pressed, or is repeating.
struct Key {
    int code = 0;         ///< One of the GLFW_KEY constants.
    char letter = 0;      ///< See control_letter().
    char stand_in = 0;    ///< See stand_in_character().
    bool control = false; ///< True if Ctrl or Super (Command on a Mac) is held.
    bool shift = false;
    bool repeats = false;
};
/// A key was released.
struct KeyUp {
    int code = 0;
};
/// A character was typed.
struct Character {
    unsigned code = 0; ///< The Unicode code point.
};
/// A mouse button was pressed or released.
struct Button {
    Point place;
    bool down = false;
    bool primary = false; ///< True for the left button.
};
/// The cursor moved.
struct Motion {
    Point place;
};
/// The mouse wheel was turned.
struct Wheel {
    Point place;
    double steps = 0; ///< The vertical distance, which is positive for scrolling up.
};
/// One or more files were dropped on the window.
struct Drop {
    std::vector<Path> paths;
};
/// The window should be drawn again, because it was uncovered or resized.
struct Redraw {};
} // namespace event

using Event = std::variant<event::Key, event::KeyUp, event::Character, event::Button, event::Motion, event::Wheel,
                           event::Drop, event::Redraw>;

/// The program's window. It starts and stops GLFW, so only one may exist at a time, and only on the main thread.
///
/// GLFW measures a window in window coordinates. These are pixels on X11 and Windows, but may be larger on Wayland.
class Window {
public:
    /// Throws Error if there is no display, or if the display refuses the window. Throws UsageError, which lists the
    /// monitors, if the one that is asked for is not there.
    explicit Window(const WindowOptions& options);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    [[nodiscard]] GLFWwindow* handle() const { return window_; }
    [[nodiscard]] static bool on_wayland();
    /// Returns what a device needs to draw to the window. Throws Error if no Vulkan driver can do that.
    [[nodiscard]] static Presentation presentation();
    /// Throws Error if Vulkan cannot make a surface for the window.
    [[nodiscard]] vk::raii::SurfaceKHR make_surface(const vk::raii::Instance& instance) const;

    /// Returns the events since the last call. If there are none, it waits up to `seconds` for one.
    std::vector<Event> events(double seconds);
    /// Makes events() return. Any thread may call this while the window exists.
    static void wake();
    /// Returns the size of the framebuffer, or 0 by 0 while the window is minimised.
    [[nodiscard]] Size pixels() const;
    /// Returns the number of framebuffer pixels in one unit of window coordinates.
    [[nodiscard]] double pixel_ratio() const { return pixel_ratio_; }
    /// Returns the factor by which to enlarge the panels, in window coordinates.
    [[nodiscard]] double interface_scale() const;
    /// Returns the last known position of the cursor, in framebuffer pixels.
    [[nodiscard]] Point cursor() const { return cursor_; }
    /// Returns the refresh rate of the fastest monitor in hertz, and at least 60.
    [[nodiscard]] static double refresh_rate();
    /// Returns true if close() or the desktop has asked the window to close.
    [[nodiscard]] bool closing() const;

    /// Asks the window to close. This only makes closing() return true.
    void close();
    /// Takes back a request to close, whether it came from close() or from the desktop.
    void keep_open();
    void set_title(const std::string& title);
    /// Fills the chosen monitor or the one that holds the window's centre, or returns to the earlier position and size.
    void toggle_full_screen();
    [[nodiscard]] bool full_screen() const;
    /// True if the window was opened to let others show through it.
    [[nodiscard]] bool transparent() const { return options_.transparent; }
    /// Returns false if the desktop will show a transparent window as opaque.
    [[nodiscard]] bool desktop_blends() const;

private:
    /// A rectangle on the desktop, in window coordinates.
    struct DesktopArea {
        int left = 0;
        int top = 0;
        int width = 0;
        int height = 0;
    };

    void create();
    void install_callbacks();
    void update_pixel_ratio();
    /// Returns the monitor that holds the centre of `area`, or else the primary one. It is null if there is no monitor.
    static GLFWmonitor* monitor_under(const DesktopArea& area);

    WindowOptions options_;
    GLFWwindow* window_ = nullptr;
    std::vector<Event> events_; ///< The events that events() has not yet returned.
    std::string title_;
    Point cursor_;
    double pixel_ratio_ = 1;
    DesktopArea windowed_area_; ///< Where the window returns to when it leaves full screen.
};

} // namespace epi
