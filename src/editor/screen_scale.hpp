#pragma once

#include "base/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace epi {

/// What a display system says about the density of a screen.
struct ScreenReport {
    /// Wayland measures windows in units that it scales itself. X11 and Windows measure them in pixels.
    bool scales_windows = false;
    double content_scale = 1;
    int shorter_side = 0; ///< of the screen, in pixels
    bool scale_is_chosen = false;
    Size room{}; ///< that the desktop leaves for windows, in pixels; empty if unknown

    /// How much larger than usual to make things, in the window's own coordinates.
    [[nodiscard]] double interface_scale() const {
        if (scales_windows) return 1;
        return !scale_is_chosen && content_scale <= 1 && shorter_side >= 2000
                   ? 2
                   : std::max(1.0, content_scale); // X11 often ignores 4K
    }

    /// In the window's own coordinates.
    [[nodiscard]] Size window_size(std::optional<Size> wanted_pixels) const {
        const Size size = wanted_pixels.value_or(Size{1280, 720});
        const double pixel = scales_windows ? 1 / content_scale : 1;
        double factor = wanted_pixels ? pixel : interface_scale();
        // At 150%, the usual size would be all of a laptop's screen, with the title bar beyond it.
        if (!wanted_pixels && factor > 1 && room.area() > 0)
            factor = std::min({factor, 0.9 * room.width / size.width, 0.9 * room.height / size.height});
        const auto scaled = [factor](int side) { return std::max(1, static_cast<int>(std::lround(side * factor))); };
        return {scaled(size.width), scaled(size.height)};
    }
};

} // namespace epi
