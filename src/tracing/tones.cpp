// A pixel that a line covers by the share c gives the light c * ink + (1 - c) * background. Light is taken as the
// square of a stored value, as the renderer takes it. With one ink, as on a plotter, that fixes c. But then a dark
// background would have almost no line in the shadows, and no room for colour. So on a screen c is somewhat larger than
// that, and the ink makes up for it by being fainter. The ink also has the picture's hue.

#include "tracing/tones.hpp"

#include "base/error.hpp"
#include "stripes.h"
#include "system/parallel.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/pixels.hpp"

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// How a tone becomes coverage, on one kind of background.
struct ToneCurve {
    float background = 0;    ///< The light of the background: 0 or 1.
    float most_coverage = 1; ///< The coverage where the picture differs most from the background.
    float exponent = 1;      ///< The coverage is that difference to this power.
    bool has_inks = false;
};

ToneCurve tone_curve_for(const TraceOptions& options) {
    const TourContext& context = options.context;
    const bool on_paper = context.on_paper || context.pen;
    const bool marks_dark =
        options.dense_where == DenseWhere::automatic ? on_paper : options.dense_where == DenseWhere::dark;
    // A plotter has one pen, and a negative has no true colours.
    if (context.pen || marks_dark != on_paper) return {.background = marks_dark ? 1.0F : 0.0F, .most_coverage = 0.85F};
    if (on_paper) return {.background = 1, .most_coverage = 0.93F, .exponent = 0.65F, .has_inks = true};
    return {.background = 0, .most_coverage = 0.82F, .exponent = 0.52F, .has_inks = true};
}

glm::vec4 pixel_of(const Image& image, std::size_t index) {
    const std::uint8_t* const bytes = &image.bytes[4 * index];
    return glm::vec4(bytes[0], bytes[1], bytes[2], bytes[3]) / 255.0F;
}

/// The map from a picture's brightness to tones that use the whole range.
struct ContrastStretch {
    float black = 0;
    float gain = 1;

    [[nodiscard]] float operator()(float brightness) const { return (brightness - black) * gain; }
};

ContrastStretch contrast_stretch_for(const Image& image, const ToneCurve& curve) {
    constexpr std::size_t wanted_samples = 100'000;
    constexpr float least_range = 0.02F;
    constexpr float most_gain = 2.5F;
    std::vector<float> opaque;
    bool has_clear_parts = false;
    for (std::size_t i = 0; i < image.size.area(); i += (image.size.area() / wanted_samples) | 1U) {
        const glm::vec4 pixel = pixel_of(image, i);
        if (pixel.a >= 0.5F) opaque.push_back(brightness_of(pixel));
        has_clear_parts = has_clear_parts || pixel.a < 0.5F;
    }
    if (opaque.empty()) throw Error("the picture is transparent, so there is nothing to draw");
    const auto [darkest, brightest] = std::ranges::minmax(opaque);
    if (brightest - darkest < least_range) {
        if (!has_clear_parts) throw Error("the picture is blank, so there is nothing to draw");
        // A silhouette has only its shape, so it gets a tone that shows well.
        return {.black = darkest - std::lerp(0.8F, 0.5F, curve.background)};
    }
    float low = quantile(opaque, 0.004);
    float high = quantile(opaque, 0.999);
    if (high - low < least_range) std::tie(low, high) = std::pair(darkest, brightest);
    // If the gain is limited, the unused range is shared out as it was in the picture.
    const float gain = std::min(most_gain, 1 / (high - low));
    const float unused = 1 / gain - (high - low);
    return {.black = low - unused * low / std::max(low + 1 - high, least_range), .gain = gain};
}

/// Bends the top of the range, so that sharpened highlights keep their shape and are not cut off.
float with_shoulder(float tone) {
    constexpr float knee = 0.85F;
    constexpr float room = 1 - knee;
    if (tone <= knee) return std::max(tone, 0.0F);
    const float excess = (tone - knee) / room;
    return knee + room * excess / std::sqrt(1 + excess * excess);
}

/// The opacity of an oval vignette. `point` runs from -1 to 1 across the picture.
float vignette_opacity(glm::vec2 point) {
    return glm::smoothstep(0.0F, 1.0F, (1 - glm::length(point)) / 0.3F);
}

/// Returns the pixel's colour with another brightness. Near the background's own, its hue is mostly noise, and fades.
glm::vec3 with_tone(glm::vec4 pixel, float tone, const ToneCurve& curve) {
    const float brightness = brightness_of(pixel);
    const float chroma_gain = std::min(1.15F, (tone + 0.02F) / (brightness + 0.02F)) *
                              glm::smoothstep(0.0F, 0.15F, std::abs(tone - curve.background));
    return glm::clamp(tone + (glm::vec3(pixel) - brightness) * chroma_gain, 0.0F, 1.0F);
}

float coverage_for(glm::vec3 colour, const ToneCurve& curve) {
    // Even a blank part must have some, so that the field is 0 only where the picture is transparent.
    constexpr float least_contrast = 1e-4F;
    // A vivid colour needs more line than a grey of its tone.
    const float vividness = curve.has_inks ? 0.3F : 0;
    const auto contrast_of = [&](float value) { return std::abs(value * value - curve.background); };
    const float strongest = std::max({contrast_of(colour.r), contrast_of(colour.g), contrast_of(colour.b)});
    const float contrast = std::lerp(contrast_of(brightness_of({colour, 0})), strongest, vividness);
    return curve.most_coverage * std::pow(std::max(contrast, least_contrast), curve.exponent);
}

/// The ink that gives `light` where it covers the share `coverage`. If that is beyond the colours that exist, it keeps
/// the hue, and gives up some of both the saturation and the tone.
Colour ink_for(glm::vec3 light, float coverage, const ToneCurve& curve) {
    constexpr float least_opacity = 0.3F;
    // This is how far the ink must be from the background in each channel. It can be at most 1.
    glm::vec3 contrast = glm::abs(light - curve.background) / coverage;
    const float strongest = std::max({contrast.r, contrast.g, contrast.b});
    if (strongest > 1) {
        const float mean = std::min(1.0F, brightness_of({contrast, 0}));
        const glm::vec3 paler = mean + (contrast - mean) * ((1 - mean) / (strongest - mean));
        contrast = glm::mix(contrast / strongest, glm::max(paler, 0.0F), 0.4F);
    }
    const glm::vec3 solid = glm::sqrt(glm::abs(curve.background - glm::min(contrast, 1.0F)));
    const glm::vec3 difference = solid - curve.background;
    const float opacity = std::max({std::abs(difference.r), std::abs(difference.g), std::abs(difference.b), 1e-3F});
    // Pure black would stand for the layer's colour.
    const glm::vec3 colour = glm::max(curve.background + difference / opacity, 1 / 255.0F);
    return Colour::unit(colour.r, colour.g, colour.b, std::max(opacity, least_opacity));
}

} // namespace

LineTones line_tones(const Image& image, const TraceOptions& options, double spacing) {
    constexpr float sharpening = 0.6F;
    constexpr double sharpening_radius_in_spacings = 1.3;
    constexpr float least_opacity = 0.02F;
    const ToneCurve curve = tone_curve_for(options);
    const ContrastStretch stretch = contrast_stretch_for(image, curve);
    Field stretched(image.size);
    parallel_each(image.size.area(), light_grain, [&](std::size_t i) {
        const glm::vec4 pixel = pixel_of(image, i);
        stretched.values[i] = std::lerp(0.5F, stretch(brightness_of(pixel)), std::min(1.0F, 2 * pixel.a));
    });
    const Field soft = blurred(stretched, std::clamp(sharpening_radius_in_spacings * spacing, 0.8, 6.0));

    LineTones tones{.coverage = Field(image.size), .is_clear = Mask(image.size)};
    if (curve.has_inks) tones.inks = {.size = image.size, .bytes = std::vector<std::uint8_t>(image.bytes.size())};
    const auto width = static_cast<std::size_t>(image.size.width);
    const glm::vec2 half_size = glm::vec2(image.size.width, image.size.height) / 2.0F;
    parallel_each(image.size.area(), light_grain / 4, [&](std::size_t i) {
        const glm::vec4 pixel = pixel_of(image, i);
        const float sharp = stretched.values[i] + sharpening * (stretched.values[i] - soft.values[i]);
        // On paper the highlights must reach white, and they are the sparse end, which has room for any detail.
        const float tone = curve.background > 0 ? std::clamp(sharp, 0.0F, 1.0F) : with_shoulder(sharp);
        const glm::vec3 colour = with_tone(pixel, tone, curve);
        const float coverage = coverage_for(colour, curve);
        const std::size_t row = i / width;
        const glm::vec2 place = (glm::vec2(i % width, row) + 0.5F) / half_size - 1.0F;
        const float opacity = pixel.a * (options.vignette ? vignette_opacity(place) : 1);
        tones.is_clear.values[i] = pixel.a < least_opacity ? 1 : 0;
        tones.coverage.values[i] = opacity < least_opacity ? 0 : shader::ink_to_cover(coverage * opacity);
        if (!curve.has_inks) return;
        const Colour ink = ink_for(colour * colour, coverage, curve);
        std::ranges::copy(std::array{ink.red, ink.green, ink.blue, ink.alpha}, &tones.inks.bytes[4 * i]);
    });
    return tones;
}

} // namespace epi
