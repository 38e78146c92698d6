#include "ui/alpha_visual.hpp"

#if defined(__ELF__) && __has_include(<X11/Xlib.h>)
#include <X11/Xlib.h>

#include <span>

// It is weak, because a GLFW that was built only for Wayland lacks it.
extern "C" [[gnu::weak]] Display* glfwGetX11Display(); // NOLINT(readability-identifier-naming)

void epi::with_alpha_visual(const std::function<void()>& create_window) {
    constexpr int depth_with_alpha = 32;
    Display* const display = glfwGetX11Display != nullptr ? glfwGetX11Display() : nullptr;
    if (display == nullptr) {
        create_window();
        return;
    }
    Screen& screen = *DefaultScreenOfDisplay(display);
    const Screen usual = screen;
    for (const Depth& depth : std::span(screen.depths, static_cast<std::size_t>(screen.ndepths))) {
        if (depth.depth != depth_with_alpha || depth.nvisuals == 0) continue;
        screen.root_depth = depth.depth;
        screen.root_visual = depth.visuals;
    }
    create_window();
    screen.root_depth = usual.root_depth;
    screen.root_visual = usual.root_visual;
}
#else
void epi::with_alpha_visual(const std::function<void()>& create_window) {
    create_window();
}
#endif
