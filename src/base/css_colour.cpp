#include "base/css_colour.hpp"

#include "base/colour_names.hpp"
#include "base/colour_spaces.hpp"
#include "base/css_text.hpp"
#include "base/geometry.hpp"
#include "base/text.hpp"

#include <glm/vec4.hpp>

#include <algorithm>
#include <charconv>
#include <span>

namespace epi {
namespace {

constexpr int max_colour_nesting = 8;

using ColourArguments = std::span<const std::string_view>;

/// The system colours that drawings use, as a light theme has them.
constexpr auto system_colours = std::to_array<NamedColour>({
    {"accentcolor", 0x0075ff},   {"accentcolortext", 0xffffff},  {"activetext", 0xff0000},  {"buttonborder", 0x767676},
    {"buttonface", 0xefefef},    {"buttontext", 0x000000},       {"canvas", 0xffffff},      {"canvastext", 0x000000},
    {"field", 0xffffff},         {"fieldtext", 0x000000},        {"graytext", 0x808080},    {"highlight", 0x0075ff},
    {"highlighttext", 0xffffff}, {"linktext", 0x0000ee},         {"mark", 0xffff00},        {"marktext", 0x000000},
    {"selecteditem", 0x0075ff},  {"selecteditemtext", 0xffffff}, {"visitedtext", 0x551a8b}, {"window", 0xffffff},
    {"windowtext", 0x000000},
});

std::optional<Colour> find_named_colour(std::span<const NamedColour> sorted, std::string_view name) {
    const auto found = std::ranges::lower_bound(sorted, name, {}, &NamedColour::name);
    if (found == sorted.end() || found->name != name) return std::nullopt;
    return Colour::hex(found->rgb);
}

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

/// Reads a number, a percentage of `full_scale`, or "none". If `full_scale` is 0, it reads an angle, in degrees.
std::optional<double> parse_channel(std::string_view text, double full_scale) {
    if (text == "none") return 0;
    const std::optional<double> number = take_number(text);
    if (!number || !std::isfinite(*number)) return std::nullopt;
    const std::string_view unit = text;
    if (unit.empty()) return number;
    if (full_scale != 0) return unit == "%" ? std::optional(*number * full_scale / 100) : std::nullopt;
    if (unit == "deg") return number;
    if (unit == "grad") return *number * 360 / 400;
    if (unit == "rad") return *number * 360 / tau;
    return unit == "turn" ? std::optional(*number * 360) : std::nullopt;
}

/// Reads one value for each full scale, and then the alpha, which is 1 if it is not given.
std::optional<std::vector<double>> parse_channels(ColourArguments arguments, std::span<const double> full_scale) {
    if (arguments.size() != full_scale.size() && arguments.size() != full_scale.size() + 1) return std::nullopt;
    std::vector<double> channels(full_scale.size() + 1, 1);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const auto channel = parse_channel(arguments[i], i < full_scale.size() ? full_scale[i] : 1);
        if (!channel) return std::nullopt;
        channels[i] = *channel;
    }
    return channels;
}

std::optional<Colour> parse_in_space(const ColourSpace* space, ColourArguments arguments) {
    if (space == nullptr) return std::nullopt;
    const auto channels = parse_channels(arguments, space->full_scale);
    if (!channels) return std::nullopt;
    const glm::dvec3 rgb = space->to_srgb({channels->at(0), channels->at(1), channels->at(2)});
    return Colour::unit(rgb.r, rgb.g, rgb.b, channels->back());
}

std::optional<Colour> parse_device_cmyk(ColourArguments arguments) {
    const auto inks = parse_channels(arguments, std::array{1.0, 1.0, 1.0, 1.0});
    if (!inks) return std::nullopt;
    const auto channel = [&](std::size_t ink) { return (1 - inks->at(ink)) * (1 - inks->at(3)); };
    return Colour::unit(channel(0), channel(1), channel(2), inks->back());
}

/// Reads text that is in lower case. Its functions call each other for the colours inside a colour.
class ColourParser {
public:
    explicit ColourParser(const ColourContext& context, int depth = 0) : context_(context), depth_(depth) {}

    [[nodiscard]] std::optional<Colour> parse(std::string_view text) const {
        if (text.starts_with('#')) return parse_hex(text.substr(1));
        if (const auto function = parse_css_function(text)) return parse_function(*function);
        if (text == "transparent") return Colour{};
        if (text == "currentcolor") return context_.current;
        const auto named = find_named_colour(colour_names, text);
        return named ? named : find_named_colour(system_colours, text);
    }

private:
    struct MixedColour {
        Colour colour;
        std::optional<double> share;
    };

    [[nodiscard]] std::optional<Colour> parse_function(const CssFunction& function) const {
        if (depth_ == max_colour_nesting) return std::nullopt;
        const ColourParser inner(context_, depth_ + 1);
        if (function.name == "light-dark") return inner.parse_light_dark(css_words(function.arguments, ","));
        if (function.name == "color-mix") return inner.parse_mix(css_words(function.arguments, ","));
        const auto arguments = words(function.arguments, ", /\t\r\n");
        if (arguments.empty()) return std::nullopt;
        if (function.name == "device-cmyk") return parse_device_cmyk(arguments);
        if (function.name == "color")
            return parse_in_space(predefined_colour_space(arguments.front()), ColourArguments(arguments).subspan(1));
        return parse_in_space(colour_space_of_function(function.name), arguments);
    }

    [[nodiscard]] std::optional<Colour> parse_light_dark(ColourArguments arguments) const {
        if (arguments.size() != 2) return std::nullopt;
        const auto light = parse(arguments[0]);
        const auto dark = parse(arguments[1]);
        if (!light || !dark) return std::nullopt;
        return context_.is_dark ? dark : light;
    }

    /// Reads a colour that may have a percentage before it or after it.
    [[nodiscard]] std::optional<MixedColour> parse_mixed_colour(std::string_view text) const {
        auto parts = css_words(text);
        if (parts.empty() || parts.size() > 2) return std::nullopt;
        if (parts.front().ends_with('%')) std::ranges::reverse(parts);
        const auto colour = parse(parts.front());
        const auto share = parts.size() == 2 ? parse_channel(parts.back(), 1) : std::nullopt;
        if (!colour || (parts.size() == 2 && !(share >= 0.0 && share <= 1.0))) return std::nullopt;
        return MixedColour{.colour = *colour, .share = share};
    }

    [[nodiscard]] std::optional<Colour> parse_mix(ColourArguments arguments) const {
        if (!arguments.empty() && arguments.front().starts_with("in ")) arguments = arguments.subspan(1);
        if (arguments.size() != 2) return std::nullopt;
        const auto first = parse_mixed_colour(arguments[0]);
        const auto second = parse_mixed_colour(arguments[1]);
        if (!first || !second) return std::nullopt;
        const double first_share = first->share.value_or(1 - second->share.value_or(0.5));
        const double second_share = second->share.value_or(1 - first_share);
        if (first_share + second_share == 0) return std::nullopt;
        // Each colour counts by its share times its alpha. Shares that add up to less than 100% fade the result.
        const double first_weight = first_share * first->colour.alpha / 255;
        const double second_weight = second_share * second->colour.alpha / 255;
        const double weight = first_weight + second_weight;
        Colour mixed = mix(first->colour, second->colour, weight > 0 ? second_weight / weight : 0);
        mixed.alpha = 255;
        return mixed.faded(weight / std::max(1.0, first_share + second_share));
    }

    const ColourContext& context_;
    int depth_;
};

} // namespace

std::optional<Colour> parse_css_colour(std::string_view text, const ColourContext& context) {
    return ColourParser(context).parse(lower(trim(text)));
}

} // namespace epi
