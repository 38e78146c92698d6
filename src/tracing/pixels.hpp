#pragma once

#include "base/colour.hpp"
#include "base/image.hpp"
#include "tracing/field.hpp"

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace epi {

/// Red, green and blue on a plain backing, and how clear the pixel is, so that white differs from nothing.
using Tint = glm::vec4;
using Pixels = Grid<Tint>;
constexpr float clearness_weight = 0.5F;

/// Each is the mean of `step` by `step` of the image's.
Pixels pixels_of(const Image& image, int step);
/// Likewise.
Image reduced(const Image& image, int step);
Tint border_colour(const Pixels& colours);
Colour colour_of(Tint tint);

inline float brightness_of(Tint tint) {
    return 0.3F * tint.r + 0.59F * tint.g + 0.11F * tint.b;
}

} // namespace epi
