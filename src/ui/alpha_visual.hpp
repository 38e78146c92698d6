// Lets a window on X11 be transparent.
//
// That needs a visual with an alpha channel. GLFW looks for one only if the window has an OpenGL context, and gives a
// Vulkan window the screen's default visual.
#pragma once

#include <functional>

namespace epi {

/// Calls `create_window` while Xlib's record of the screen names a visual with alpha as the default. Nothing changes
/// on the X server. On any other window system, it only makes the call. GLFW must have been started.
void with_alpha_visual(const std::function<void()>& create_window);

} // namespace epi
