// How and where the window opens.
#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <string>

namespace epi {

struct WindowOptions {
    std::optional<Size> size;           ///< In pixels. Without it, the window gets a size that suits the screen.
    bool fits_screen = false;           ///< True if a size that is too large for the screen is ignored.
    std::optional<std::string> monitor; ///< Its number, counted from 1, or its name.
    bool full_screen = false;
    bool borderless = false;
    bool transparent = false; ///< True if other windows show through the picture's background.
};

} // namespace epi
