// The colour spaces of CSS Color Level 4, and their conversion to sRGB.
#pragma once

#include <glm/vec3.hpp>

#include <array>
#include <string_view>

namespace epi {

/// One way to write a colour as three numbers.
struct ColourSpace {
    std::string_view name;
    /// The number that 100% stands for in each channel. It is 0 for a hue, which is in degrees.
    std::array<double, 3> full_scale{1, 1, 1};
    /// Returns red, green and blue, which run from 0 to 1 for the colours that sRGB can show.
    glm::dvec3 (*to_srgb)(glm::dvec3 channels) = nullptr;
};

/// Returns the space of a function such as "oklch", or null.
const ColourSpace* colour_space_of_function(std::string_view name);
/// Returns a space that color() can name, such as "display-p3", or null.
const ColourSpace* predefined_colour_space(std::string_view name);

} // namespace epi
