// The blend modes of CSS and PDF, which say how a colour is combined with the colour under it.
#pragma once

#include "vector/paint.hpp"

#include <cstdint>
#include <string_view>

namespace epi {

enum class BlendMode : std::uint8_t {
    normal,
    multiply,
    screen,
    overlay,
    darken,
    lighten,
    colour_dodge,
    colour_burn,
    hard_light,
    soft_light,
    difference,
    exclusion,
    hue,
    saturation,
    colour,
    luminosity,
    plus_darker,
    plus_lighter,
};

/// Returns the mode that has this name in CSS. Any other name gives `normal`.
BlendMode blend_mode_named(std::string_view name);

/// Returns the result of painting `source` over `backdrop`.
PremultipliedColour blend(PremultipliedColour source, PremultipliedColour backdrop, BlendMode mode);

} // namespace epi
