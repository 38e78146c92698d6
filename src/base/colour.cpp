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

std::optional<Colour> parse_hex(std::string_view digits) {
    std::string full;
    for (const char digit : digits) full.append(digits.size() <= 4 ? 2 : 1, digit);
    if (full.size() == 6) full += "ff";
    std::uint32_t value = 0;
    const char* const end = full.data() + full.size();
    if (full.size() != 8 || std::from_chars(full.data(), end, value, 16).ptr != end) return std::nullopt;
    return Colour::hex(value >> 8U, static_cast<std::uint8_t>(value));
}

Colour from_hsl(double hue, double saturation, double lightness, double alpha) {
    const auto channel = [&](double offset) {
        const double sector = std::fmod(offset + 12 * (hue - std::floor(hue)), 12);
        return lightness - saturation * std::min(lightness, 1 - lightness) *
                               std::clamp(std::min(sector - 3, 9 - sector), -1.0, 1.0);
    };
    return Colour::unit(channel(0), channel(8), channel(4), alpha);
}

std::optional<Colour> parse_function(std::string_view text) {
    const auto parts = words(text, "(), /\t\n");
    if (parts.size() != 4 && parts.size() != 5) return std::nullopt;
    const bool hsl = parts[0] == "hsl" || parts[0] == "hsla";
    if (!hsl && parts[0] != "rgb" && parts[0] != "rgba") return std::nullopt;
    const auto full = hsl ? std::array{360.0, 100.0, 100.0, 1.0} : std::array{255.0, 255.0, 255.0, 1.0};
    std::array values{0.0, 0.0, 0.0, 1.0};
    for (std::size_t i = 1; i < parts.size(); ++i) {
        std::string_view unit = parts[i];
        const auto number = take_number(unit);
        if (!number || !std::isfinite(*number) || (!unit.empty() && unit != "%" && unit != "deg")) return std::nullopt;
        values.at(i - 1) = *number / (unit == "%" ? 100 : full.at(i - 1));
    }
    return (hsl ? from_hsl : Colour::unit)(values[0], values[1], values[2], values[3]);
}

} // namespace

Colour Colour::unit(double red, double green, double blue, double alpha) {
    const auto byte = [](double value) {
        return static_cast<std::uint8_t>(value > 0 ? std::lround(std::min(value, 1.0) * 255) : 0);
    };
    return {byte(red), byte(green), byte(blue), byte(alpha)};
}

Colour Colour::faded(double opacity) const {
    return {red, green, blue, unit(0, 0, 0, alpha / 255.0 * opacity).alpha};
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

Colour legible(Colour ink, Colour ground, Colour plain) {
    const auto [least, most] = std::minmax({ink.red, ink.green, ink.blue});
    if (!ink.visible() || most - least < 24) return plain;
    const double ground_luma = ground.visible() ? ground.luma() : 0;
    const bool dark_ground = ground_luma < 0.5;
    const double wanted = ground_luma + (dark_ground ? 0.42 : -0.42);
    ink.alpha = 255;
    if (dark_ground && ink.luma() < wanted) { // brighten first, which keeps the hue vivid
        const double gain = std::min(255.0 / most, wanted / ink.luma()) / 255;
        ink = Colour::unit(ink.red * gain, ink.green * gain, ink.blue * gain);
    }
    if (dark_ground ? ink.luma() < wanted : ink.luma() > wanted) {
        const Colour pole = Colour::hex(dark_ground ? 0xffffff : 0);
        ink = mix(ink, pole, (wanted - ink.luma()) / (pole.luma() - ink.luma()));
    }
    ink.alpha = plain.alpha;
    return ink;
}

} // namespace epi
