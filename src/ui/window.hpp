#pragma once

#include "base/geometry.hpp"
#include "gpu/instance.hpp"
#include "system/files.hpp"

#include <array>
#include <optional>
#include <variant>
#include <vector>

struct GLFWwindow;

namespace epi {

/// Places are in pixels of the framebuffer, from its top left.
namespace event {
struct Key {
    int code = 0;    ///< GLFW's
    char letter = 0; ///< what is printed on it, in the user's layout
    bool control = false;
    bool shift = false;
};
struct Character {
    unsigned code = 0;
};
struct Button {
    Point place;
    bool down = false;
    bool primary = false;
};
struct Motion {
    Point place;
};
struct Wheel {
    Point place;
    double steps = 0;
};
struct Drop {
    Path path;
};
struct Exposure {};
} // namespace event
using Event = std::variant<event::Key, event::Character, event::Button, event::Motion, event::Wheel, event::Drop,
                           event::Exposure>;

class Window {
public:
    explicit Window(std::optional<Size> wanted);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    [[nodiscard]] GLFWwindow* handle() const { return window_; }
    [[nodiscard]] static bool on_wayland();
    [[nodiscard]] static Presentation presentation();
    [[nodiscard]] vk::raii::SurfaceKHR make_surface(const vk::raii::Instance& instance) const;

    /// All that happened since the last call, waiting up to `seconds` for something to.
    std::vector<Event> events(double seconds);
    /// Empty while minimised.
    [[nodiscard]] Size pixels() const;
    /// Framebuffer pixels in one unit of the window's own coordinates.
    [[nodiscard]] double pixel_ratio() const { return ratio_; }
    /// How much larger than usual the panels should be, in the window's own coordinates.
    [[nodiscard]] double interface_scale() const;
    [[nodiscard]] Point cursor() const { return cursor_; }
    [[nodiscard]] static double refresh_rate();
    [[nodiscard]] bool closing() const;

    void close();
    void set_title(const std::string& title);
    void toggle_full_screen();
    [[nodiscard]] bool full_screen() const;

private:
    void listen();
    void measure_ratio();

    GLFWwindow* window_ = nullptr;
    std::vector<Event> events_;
    std::string title_;
    Point cursor_;
    double ratio_ = 1;
    std::array<int, 4> windowed_{}; ///< left, top, width and height
};

} // namespace epi
