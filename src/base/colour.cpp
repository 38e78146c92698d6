#include "base/colour.hpp"

#include "base/colour_names.hpp"
#include "base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace epi {
namespace {

/// Reads the 3, 4, 6 or 8 digits that follow a '#'.
std::optional<Colour> parse_hex(std::string_view digits) {
    const std::size_t repeats = digits.size() <= 4 ? 2 : 1; // In the short forms, "f" stands for "ff".
    std::string rgba;
    for (const char digit : digits) rgba.append(repeats, digit);
    if (rgba.size() == 6) rgba += "ff";
    if (rgba.size() != 8) return std::nullopt;

    std::uint32_t value = 0;
    const char* const end = rgba.data() + rgba.size();
    const std::from_chars_result parsed = std::from_chars(rgba.data(), end, value, 16);
    if (parsed.ptr != end) return std::nullopt;
    return Colour::hex(value >> 8U, static_cast<std::uint8_t>(value));
}

/// Converts by the formula of CSS Color Level 4. `hue` is in turns, and the other values run from 0 to 1.
Colour from_hsl(double hue, double saturation, double lightness, double alpha) {
    const double amplitude = saturation * std::min(lightness, 1 - lightness);
    // Each channel is the same trapezoid wave of the hue, shifted by `offset` twelfths of a turn.
    const auto channel = [&](double offset) {
        const double sector = std::fmod(offset + 12 * (hue - std::floor(hue)), 12);
        const double wave = std::clamp(std::min(sector - 3, 9 - sector), -1.0, 1.0);
        return lightness - amplitude * wave;
    };
    return Colour::unit(channel(0), channel(8), channel(4), alpha);
}

/// Reads one argument of rgb() or hsl() as a fraction of `full_scale`, or of 100 if it is a percentage.
std::optional<double> parse_channel(std::string_view text, double full_scale) {
    const std::optional<double> number = take_number(text);
    if (!number || !std::isfinite(*number)) return std::nullopt;
    const std::string_view unit = text;
    if (unit == "%") return *number / 100;
    if (unit.empty() || unit == "deg") return *number / full_scale;
    return std::nullopt;
}

/// Reads rgb(), rgba(), hsl() or hsla(). Each of them takes three arguments or four.
std::optional<Colour> parse_function(std::string_view text) {
    const auto parts = words(text, "(), /\t\n");
    if (parts.size() != 4 && parts.size() != 5) return std::nullopt;
    const bool is_hsl = parts[0] == "hsl" || parts[0] == "hsla";
    const bool is_rgb = parts[0] == "rgb" || parts[0] == "rgba";
    if (!is_hsl && !is_rgb) return std::nullopt;

    const auto full_scale = is_hsl ? std::array{360.0, 100.0, 100.0, 1.0} : std::array{255.0, 255.0, 255.0, 1.0};
    std::array channels{0.0, 0.0, 0.0, 1.0};
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
        const std::optional<double> channel = parse_channel(parts[i + 1], full_scale.at(i));
        if (!channel) return std::nullopt;
        channels.at(i) = *channel;
    }
    if (is_hsl) return from_hsl(channels[0], channels[1], channels[2], channels[3]);
    return Colour::unit(channels[0], channels[1], channels[2], channels[3]);
}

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
    const std::string name = lower(trim(text));
    if (name == "transparent") return Colour{};
    if (name.starts_with('#')) return parse_hex(std::string_view(name).substr(1));
    if (name.ends_with(')')) return parse_function(name);
    const auto* const found = std::ranges::lower_bound(colour_names, name, {}, &NamedColour::name);
    if (found == colour_names.end() || found->name != name) return std::nullopt;
    return Colour::hex(found->rgb);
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
