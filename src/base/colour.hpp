#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// sRGB with straight alpha. Where a colour is optional, an alpha of 0 stands for "none".
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 0;

    static constexpr Colour hex(std::uint32_t rgb, std::uint8_t opacity = 255) {
        return {static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
                static_cast<std::uint8_t>(rgb), opacity};
    }
    /// From what packed() gives.
    static constexpr Colour unpacked(std::uint32_t word) {
        return {static_cast<std::uint8_t>(word), static_cast<std::uint8_t>(word >> 8U),
                static_cast<std::uint8_t>(word >> 16U), static_cast<std::uint8_t>(word >> 24U)};
    }
    /// From components in 0..1, which are clamped.
    static Colour unit(double red, double green, double blue, double alpha = 1);

    bool operator==(const Colour&) const = default;
    [[nodiscard]] bool visible() const { return alpha != 0; }
    /// As GLSL's unpackUnorm4x8 reads it.
    [[nodiscard]] std::uint32_t packed() const {
        return red | std::uint32_t{green} << 8U | std::uint32_t{blue} << 16U | std::uint32_t{alpha} << 24U;
    }
    /// Perceived lightness, from 0 to 1.
    [[nodiscard]] double luma() const { return (0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255; }
    [[nodiscard]] Colour faded(double opacity) const;
};

Colour mix(Colour a, Colour b, double share);

/// A CSS name, #rgb, #rgba, #rrggbb, #rrggbbaa, rgb(), rgba(), hsl() or hsla().
std::optional<Colour> parse_colour(std::string_view text);
/// #rrggbb, or #rrggbbaa when not opaque.
std::string to_css(Colour colour);

/// `ink`, made lighter or darker until it stands out from `ground`. Greys, and no colour at all, become `plain`.
Colour legible(Colour ink, Colour ground, Colour plain);

} // namespace epi
