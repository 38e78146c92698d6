#include "formats/svg/properties.hpp"

#include "base/css_colour.hpp"
#include "base/css_text.hpp"
#include "base/text.hpp"
#include "formats/svg/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

bool is_colour_value(std::string_view value) {
    return parse_css_colour(plain_colour_in(value), {.current = Colour{}}).has_value();
}

bool is_paint_value(std::string_view value) {
    const std::string_view plain = plain_colour_in(value);
    if (plain.empty()) return value.starts_with("url(");
    return lower(plain) == "none" || is_colour_value(plain);
}

bool is_opacity_value(std::string_view value) {
    const auto number = take_number(value);
    return number && std::isfinite(*number) && (value.empty() || value == "%");
}

bool is_length_value(std::string_view value) {
    constexpr double max_length = 1e300; // No unit makes this overflow.
    std::string_view rest = value;
    const auto number = take_number(rest);
    return number && std::abs(*number) < max_length && LengthContext().resolve(value, LengthContext::Axis::x);
}

bool is_size_value(std::string_view value) {
    return !value.starts_with('-') && is_length_value(value);
}

bool is_dash_array_value(std::string_view value) {
    return std::ranges::all_of(words(value, " ,\t\r\n"), is_size_value);
}

bool is_function_value(std::string_view value) {
    return value.find('(') != npos;
}

struct PropertyGrammar {
    std::string_view name;
    std::string_view keywords;                   ///< Separated by spaces.
    bool (*accepts)(std::string_view) = nullptr; ///< Tests a value that is not one of the keywords.
    std::string_view initial;
};

constexpr auto property_grammars = std::to_array<PropertyGrammar>({
    {.name = "background-color", .accepts = is_colour_value},
    {.name = "clip-path", .keywords = "none", .accepts = is_function_value},
    {.name = "clip-rule", .keywords = "nonzero evenodd"},
    {.name = "color", .accepts = is_colour_value, .initial = "black"},
    {.name = "fill", .keywords = "none context-fill context-stroke", .accepts = is_paint_value, .initial = "black"},
    {.name = "fill-opacity", .accepts = is_opacity_value, .initial = "1"},
    {.name = "fill-rule", .keywords = "nonzero evenodd"},
    {.name = "font-size",
     .keywords = "xx-small x-small small medium large x-large xx-large smaller larger",
     .accepts = is_size_value,
     .initial = "medium"},
    {.name = "mask", .keywords = "none", .accepts = is_function_value},
    {.name = "mask-type", .keywords = "luminance alpha"},
    {.name = "mix-blend-mode",
     .keywords = "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light "
                 "difference exclusion hue saturation color luminosity plus-darker plus-lighter"},
    {.name = "opacity", .accepts = is_opacity_value},
    {.name = "overflow", .keywords = "visible hidden clip scroll auto"},
    {.name = "stop-color", .accepts = is_colour_value},
    {.name = "stop-opacity", .accepts = is_opacity_value},
    {.name = "stroke", .keywords = "none context-fill context-stroke", .accepts = is_paint_value, .initial = "none"},
    {.name = "stroke-dasharray", .keywords = "none", .accepts = is_dash_array_value},
    {.name = "stroke-dashoffset", .accepts = is_length_value},
    {.name = "stroke-linecap", .keywords = "butt round square"},
    {.name = "stroke-linejoin", .keywords = "miter miter-clip round bevel arcs"},
    {.name = "stroke-opacity", .accepts = is_opacity_value, .initial = "1"},
    {.name = "stroke-width", .accepts = is_size_value, .initial = "1"},
    {.name = "text-anchor", .keywords = "start middle end"},
    {.name = "transform", .keywords = "none", .accepts = is_transform_list},
    {.name = "visibility", .keywords = "visible hidden collapse", .initial = "visible"},
});
static_assert(std::ranges::is_sorted(property_grammars, {}, &PropertyGrammar::name));

const PropertyGrammar* grammar_of(std::string_view property) {
    const auto* const found = std::ranges::lower_bound(property_grammars, property, {}, &PropertyGrammar::name);
    return found != property_grammars.end() && found->name == property ? found : nullptr;
}

} // namespace

std::optional<std::string> checked_value(std::string_view property, std::string_view value) {
    if (property.starts_with("--") || value.find("var(") != npos) return std::string(value);
    if (value.empty()) return std::nullopt;
    std::string keyword = lower(value);
    if (keyword == "inherit" || keyword == "initial" || keyword == "unset") return keyword;
    if (keyword.starts_with("revert")) return "unset";
    const PropertyGrammar* const grammar = grammar_of(property);
    if (grammar == nullptr) return std::string(value);
    if (is_letter(keyword.front()) && std::ranges::count(words(grammar->keywords), keyword) > 0) return keyword;
    if (grammar->accepts != nullptr && grammar->accepts(value)) return std::string(value);
    return std::nullopt;
}

std::string_view initial_value(std::string_view property) {
    const PropertyGrammar* const grammar = grammar_of(property);
    return grammar == nullptr ? "" : grammar->initial;
}

std::string_view plain_colour_in(std::string_view paint) {
    if (paint.starts_with("url(")) paint = paint.substr(std::min(paint.size() - 1, paint.find(')')) + 1);
    for (const std::string_view profile : {" icc-color(", " icc-named-color(", " device-", " cielab("}) {
        const std::size_t start = paint.find(profile);
        if (start != npos && paint.starts_with('#')) paint = paint.substr(0, start);
    }
    return trim(paint);
}

} // namespace epi
