// Colours with 8 bits a channel, and their notation in CSS.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// An sRGB colour whose alpha is not premultiplied. Where a colour is optional, an alpha of 0 stands for "none".
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 0;

    /// Makes a colour from 0xRRGGBB.
    static constexpr Colour hex(std::uint32_t rgb, std::uint8_t opacity = 255) {
        return {.red = static_cast<std::uint8_t>(rgb >> 16U),
                .green = static_cast<std::uint8_t>(rgb >> 8U),
                .blue = static_cast<std::uint8_t>(rgb),
                .alpha = opacity};
    }

    /// Makes a colour from the result of packed().
    static constexpr Colour unpacked(std::uint32_t word) {
        return {.red = static_cast<std::uint8_t>(word),
                .green = static_cast<std::uint8_t>(word >> 8U),
                .blue = static_cast<std::uint8_t>(word >> 16U),
                .alpha = static_cast<std::uint8_t>(word >> 24U)};
    }

    /// Makes a colour from channels that run from 0 to 1. Other values are clamped, and NaN counts as 0.
    static Colour unit(double red, double green, double blue, double alpha = 1);

    bool operator==(const Colour&) const = default;
    [[nodiscard]] bool visible() const { return alpha != 0; }

    /// Returns 0xAABBGGRR, which is the layout that GLSL's unpackUnorm4x8 reads.
    [[nodiscard]] std::uint32_t packed() const {
        return red | std::uint32_t{green} << 8U | std::uint32_t{blue} << 16U | std::uint32_t{alpha} << 24U;
    }

    /// Returns the perceived lightness, from 0 to 1, with the weights of Rec. 709.
    [[nodiscard]] double luma() const { return (0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255; }

    /// Returns this colour with its alpha multiplied by `opacity`.
    [[nodiscard]] Colour faded(double opacity) const;
};

/// Interpolates each channel, from `a` at a `share` of 0 to `b` at 1. The sRGB values are not made linear first.
Colour mix(Colour a, Colour b, double share);

/// Reads a CSS name, #rgb, #rgba, #rrggbb, #rrggbbaa, rgb(), rgba(), hsl() or hsla(). Other text gives nothing.
std::optional<Colour> parse_colour(std::string_view text);

/// Returns "#rrggbb", or "#rrggbbaa" for a colour that is not opaque.
std::string to_css(Colour colour);

/// Returns `colour`, made lighter or darker until it stands out from `background`, with the alpha of `fallback`.
/// Returns `fallback` itself if `colour` is grey or invisible. An invisible background counts as black.
Colour legible(Colour colour, Colour background, Colour fallback);

} // namespace epi
