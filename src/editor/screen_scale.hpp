// Decides how large the window and its panels should be on a screen with a high pixel density.
#pragma once

#include "base/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace epi {

/// What the window system reports about a screen.
struct ScreenReport {
    /// True if the system scales window coordinates to pixels itself, as Wayland does. On X11 and Windows, window
    /// coordinates are pixels.
    bool scales_windows = false;
    double content_scale = 1;     ///< The desktop's scale, such as 1.5 for 150%.
    int shorter_side = 0;         ///< The shorter side of the screen in pixels, or 0 if it is unknown.
    bool scale_is_chosen = false; ///< True if `content_scale` can be trusted as the user's choice.
    Size room{}; ///< The area that the desktop leaves for windows in pixels, or 0 by 0 if it is unknown.

    /// Returns the factor by which to enlarge the panels, in window coordinates. It is at least 1.
    [[nodiscard]] double interface_scale() const {
        if (scales_windows) return 1;
        // X11 often reports a scale of 1 on a 4K screen, only because nobody has set one.
        constexpr int shorter_side_of_dense_screen = 2000;
        if (!scale_is_chosen && content_scale <= 1 && shorter_side >= shorter_side_of_dense_screen) return 2;
        return std::max(1.0, content_scale);
    }

    /// True unless a window of so many pixels is known to be too large for the screen.
    [[nodiscard]] bool has_room_for(Size pixels) const {
        return room.area() == 0 || (pixels.width <= room.width && pixels.height <= room.height);
    }

    /// Returns the size, in window coordinates, of a window that has `wanted_pixels`. Without that, it returns the
    /// default size, enlarged by interface_scale() as far as the screen has room.
    [[nodiscard]] Size window_size(std::optional<Size> wanted_pixels) const {
        if (wanted_pixels) {
            const double units_per_pixel = scales_windows ? 1 / content_scale : 1;
            return scaled(*wanted_pixels, units_per_pixel);
        }
        constexpr Size usual_size{.width = 1280, .height = 720};
        double factor = interface_scale();
        if (factor > 1 && room.area() > 0) {
            // At 150%, the default size would fill a laptop's screen, and push the title bar off it.
            constexpr double largest_share = 0.9;
            const double width_limit = largest_share * room.width / usual_size.width;
            const double height_limit = largest_share * room.height / usual_size.height;
            factor = std::min({factor, width_limit, height_limit});
        }
        return scaled(usual_size, factor);
    }

private:
    /// Multiplies both sides by `factor`, and rounds each to a whole number of at least 1.
    static Size scaled(Size size, double factor) {
        const auto scale_side = [factor](int side) {
            return std::max(1, static_cast<int>(std::lround(side * factor)));
        };
        return {.width = scale_side(size.width), .height = scale_side(size.height)};
    }
};

} // namespace epi
