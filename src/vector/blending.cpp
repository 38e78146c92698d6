// The formulas are those of Compositing and Blending Level 1, which PDF shares.

#include "vector/blending.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <array>

namespace epi {
namespace {

/// The names in the order of BlendMode.
constexpr auto blend_mode_names =
    std::to_array<std::string_view>({"normal", "multiply", "screen", "overlay", "darken", "lighten", "color-dodge",
                                     "color-burn", "hard-light", "soft-light", "difference", "exclusion", "hue",
                                     "saturation", "color", "luminosity", "plus-darker", "plus-lighter"});

float soft_light(float source, float backdrop) {
    if (source <= 0.5F) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);
    const float lifted = backdrop <= 0.25F ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : std::sqrt(backdrop);
    return backdrop + (2 * source - 1) * (lifted - backdrop);
}

float hard_light(float top, float bottom) {
    return top <= 0.5F ? 2 * top * bottom : 1 - 2 * (1 - top) * (1 - bottom);
}

float blend_channel(float source, float backdrop, BlendMode mode) {
    constexpr float tiny = 1e-6F;
    switch (mode) {
    case BlendMode::multiply: return source * backdrop;
    case BlendMode::screen: return source + backdrop - source * backdrop;
    case BlendMode::overlay: return hard_light(backdrop, source);
    case BlendMode::darken: return std::min(source, backdrop);
    case BlendMode::lighten: return std::max(source, backdrop);
    case BlendMode::colour_dodge: return backdrop / std::max(1 - source, tiny);
    case BlendMode::colour_burn: return 1 - (1 - backdrop) / std::max(source, tiny);
    case BlendMode::hard_light: return hard_light(source, backdrop);
    case BlendMode::soft_light: return soft_light(source, backdrop);
    case BlendMode::difference: return std::abs(source - backdrop);
    case BlendMode::exclusion: return source + backdrop - 2 * source * backdrop;
    case BlendMode::plus_darker: return source + backdrop - 1;
    case BlendMode::plus_lighter: return source + backdrop;
    default: return source;
    }
}

float luminosity_of(glm::vec3 colour) {
    return glm::dot(colour, glm::vec3(0.3F, 0.59F, 0.11F));
}

/// Shifts a colour to the luminosity of `model`, and then moves it towards grey until it can be shown.
glm::vec3 with_luminosity_of(glm::vec3 colour, glm::vec3 model) {
    const float grey = std::clamp(luminosity_of(model), 0.0F, 1.0F);
    const glm::vec3 tint = colour - luminosity_of(colour);
    const auto [lowest, highest] = std::minmax({tint.r, tint.g, tint.b});
    float scale = 1;
    if (grey + lowest < 0) scale = grey / -lowest;
    if (grey + highest > 1) scale = std::min(scale, (1 - grey) / highest);
    return grey + tint * scale;
}

glm::vec3 with_saturation_of(glm::vec3 colour, glm::vec3 model) {
    const auto range = [](glm::vec3 c) { return std::max({c.r, c.g, c.b}) - std::min({c.r, c.g, c.b}); };
    return range(colour) > 1e-4F ? colour * (range(model) / range(colour)) : colour;
}

glm::vec3 blend_opaque(glm::vec3 source, glm::vec3 backdrop, BlendMode mode) {
    switch (mode) {
    case BlendMode::hue: return with_luminosity_of(with_saturation_of(source, backdrop), backdrop);
    case BlendMode::saturation: return with_luminosity_of(with_saturation_of(backdrop, source), backdrop);
    case BlendMode::colour: return with_luminosity_of(source, backdrop);
    case BlendMode::luminosity: return with_luminosity_of(backdrop, source);
    default:
        return {blend_channel(source.r, backdrop.r, mode), blend_channel(source.g, backdrop.g, mode),
                blend_channel(source.b, backdrop.b, mode)};
    }
}

} // namespace

BlendMode blend_mode_named(std::string_view name) {
    const auto* const found = std::ranges::find(blend_mode_names, name);
    return found == blend_mode_names.end() ? BlendMode::normal
                                           : static_cast<BlendMode>(found - blend_mode_names.begin());
}

PremultipliedColour blend(PremultipliedColour source, PremultipliedColour backdrop, BlendMode mode) {
    if (mode != BlendMode::normal && source.a > 0 && backdrop.a > 0) {
        const glm::vec3 straight = glm::vec3(source) / source.a;
        const glm::vec3 blended =
            glm::clamp(blend_opaque(straight, glm::vec3(backdrop) / backdrop.a, mode), 0.0F, 1.0F);
        source = PremultipliedColour(glm::mix(straight, blended, backdrop.a), 1) * source.a;
    }
    return source + backdrop * (1 - source.a);
}

} // namespace epi
