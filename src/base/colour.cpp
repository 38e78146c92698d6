#include "base/colour.hpp"

#include "base/css_colour.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// Rounds a channel from the range 0 to 1 to a byte. NaN gives 0.
std::uint8_t channel_byte(double value) {
    return static_cast<std::uint8_t>(value > 0 ? std::lround(std::min(value, 1.0) * 255) : 0);
}

} // namespace

Colour Colour::unit(double red, double green, double blue, double alpha) {
    return {.red = channel_byte(red),
            .green = channel_byte(green),
            .blue = channel_byte(blue),
            .alpha = channel_byte(alpha)};
}

Colour Colour::faded(double opacity) const {
    Colour result = *this;
    result.alpha = channel_byte(alpha / 255.0 * opacity);
    return result;
}

Colour mix(Colour a, Colour b, double share) {
    const auto between = [share](double from, double to) { return std::lerp(from, to, share) / 255; };
    return Colour::unit(between(a.red, b.red), between(a.green, b.green), between(a.blue, b.blue),
                        between(a.alpha, b.alpha));
}

std::optional<Colour> parse_colour(std::string_view text) {
    return parse_css_colour(text, {});
}

std::string to_css(Colour colour) {
    const std::string opaque = fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
    return colour.alpha == 255 ? opaque : fmt::format("{}{:02x}", opaque, colour.alpha);
}

Colour legible(Colour colour, Colour background, Colour fallback) {
    constexpr int least_chroma = 24;  // A colour whose channels differ by less than this counts as grey.
    constexpr double contrast = 0.42; // The luma must differ from the background's by this much.

    const auto [weakest, strongest] = std::minmax({colour.red, colour.green, colour.blue});
    if (!colour.visible() || strongest - weakest < least_chroma) return fallback;

    const double background_luma = background.visible() ? background.luma() : 0;
    const bool on_dark = background_luma < 0.5;
    const double wanted_luma = background_luma + (on_dark ? contrast : -contrast);
    colour.alpha = 255;
    if (on_dark && colour.luma() < wanted_luma) {
        // Scaling the channels keeps the hue vivid, so it is tried before mixing with white.
        const double gain = std::min(255.0 / strongest, wanted_luma / colour.luma()) / 255;
        colour = Colour::unit(colour.red * gain, colour.green * gain, colour.blue * gain);
    }
    const bool lacks_contrast = on_dark ? colour.luma() < wanted_luma : colour.luma() > wanted_luma;
    if (lacks_contrast) {
        const Colour white_or_black = Colour::hex(on_dark ? 0xffffff : 0x000000);
        const double share = (wanted_luma - colour.luma()) / (white_or_black.luma() - colour.luma());
        colour = mix(colour, white_or_black, share);
    }
    colour.alpha = fallback.alpha;
    return colour;
}

} // namespace epi
