#include "scene/setting_codecs.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/formula.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace epi::codec {
namespace {

std::optional<double> value_of(std::string_view words) {
    try {
        const double value = evaluate_constant(words);
        return std::abs(value) <= limits::coordinate ? std::optional(value) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<std::size_t> whole_between(std::string_view words, std::size_t low, std::size_t high) {
    const auto value = value_of(words);
    if (!value || *value != std::floor(*value) || *value < static_cast<double>(low) ||
        *value > static_cast<double>(high))
        return std::nullopt;
    return static_cast<std::size_t>(*value);
}

} // namespace

Codec<bool> flag() {
    return {"", "true or false",
            [](std::string_view words) {
                return words == "true" || words == "false" ? std::optional(words == "true") : std::nullopt;
            },
            [](bool on) { return on ? "true" : "false"; }};
}

Codec<std::string> text(std::string hint) {
    return {std::move(hint), "text", [](std::string_view words) { return std::string(words); },
            [](const std::string& words) { return words; }};
}

Codec<double> number(std::string hint, double low, double high) {
    return {std::move(hint), fmt::format("a number from {:g} to {:g}", low, high),
            [=](std::string_view words) {
                const auto value = value_of(words);
                return value && *value >= low && *value <= high ? value : std::nullopt;
            },
            [](double value) { return fmt::format("{}", value); }};
}

Codec<std::size_t> count(std::string hint, std::size_t low, std::size_t high, const std::string& whole) {
    return {std::move(hint),
            fmt::format("a whole number from {} to the limit of {}{}{}", low, grouped(high),
                        whole.empty() ? "" : ", or ", whole),
            [=](std::string_view words) -> std::optional<std::size_t> {
                if (!whole.empty() && (words == whole || words == "auto"))
                    return words == whole ? whole_count : automatic_count;
                return whole_between(words, low, high);
            },
            [whole](std::size_t value) {
                if (value == whole_count) return whole;
                return value == automatic_count && !whole.empty() ? "auto" : std::to_string(value);
            }};
}

Codec<Point> point(std::string hint) {
    return {std::move(hint), "two numbers with a comma between",
            [](std::string_view words) {
                const auto parts = split(words, ',');
                const auto x = value_of(parts.front());
                const auto y = value_of(parts.back());
                return parts.size() == 2 && x && y ? std::optional(Point(*x, *y)) : std::nullopt;
            },
            [](Point z) { return fmt::format("{},{}", z.real(), z.imag()); }};
}

Codec<Size> size() {
    return {"WxH", fmt::format("a size like 1920x1080, each side from 1 to {}", limits::picture_side),
            [](std::string_view words) -> std::optional<Size> {
                const auto parts = epi::words(words, "xX");
                if (parts.size() != 2) return std::nullopt;
                const auto width = whole_between(parts[0], 1, limits::picture_side);
                const auto height = whole_between(parts[1], 1, limits::picture_side);
                return width && height ? std::optional(Size{static_cast<int>(*width), static_cast<int>(*height)})
                                       : std::nullopt;
            },
            [](Size value) { return fmt::format("{}x{}", value.width, value.height); }};
}

Codec<Point> paper() {
    static constexpr auto sheets = std::to_array<std::pair<std::string_view, Point>>({{"A0", {841, 1189}},
                                                                                      {"A1", {594, 841}},
                                                                                      {"A2", {420, 594}},
                                                                                      {"A3", {297, 420}},
                                                                                      {"A4", {210, 297}},
                                                                                      {"A5", {148, 210}},
                                                                                      {"A6", {105, 148}},
                                                                                      {"letter", {215.9, 279.4}},
                                                                                      {"legal", {215.9, 355.6}},
                                                                                      {"tabloid", {279.4, 431.8}}});
    return {"A4|WxH", "A0 to A6, letter, legal, tabloid, or millimetres like 297x210, from 1 to 10000",
            [](std::string_view words) -> std::optional<Point> {
                for (const auto& [name, sides] : sheets)
                    if (lower(name) == lower(words)) return sides;
                const auto parts = epi::words(words, "xX");
                if (parts.size() != 2) return std::nullopt;
                const auto width = number("", 1, 1e4).parse(parts[0]);
                const auto height = number("", 1, 1e4).parse(parts[1]);
                return width && height ? std::optional(Point(*width, *height)) : std::nullopt;
            },
            [](Point wanted) {
                for (const auto& [name, sides] : sheets)
                    if (sides == wanted) return std::string(name);
                return fmt::format("{}x{}", wanted.real(), wanted.imag());
            }};
}

Codec<Colour> colour() {
    return {"COLOUR", "a CSS colour", parse_colour, to_css};
}

Codec<Layers> layers() {
    return {"LIST", fmt::format("a list out of {}", fmt::join(layer_names, ",")),
            [](std::string_view list) -> std::optional<Layers> {
                Layers chosen;
                for (const std::string_view name : words(list == "none" ? "" : list, ", ")) {
                    const auto* const found = std::ranges::find(layer_names, name);
                    if (found == layer_names.end()) return std::nullopt;
                    chosen.set(static_cast<std::size_t>(found - layer_names.begin()));
                }
                return chosen;
            },
            [](const Layers& chosen) {
                std::vector<const char*> names;
                for (std::size_t layer = 0; layer < layer_count; ++layer)
                    if (chosen[layer]) names.push_back(layer_names.at(layer));
                return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ","));
            }};
}

Codec<std::size_t> word(const std::vector<std::string>& names) {
    return {fmt::format("{}", fmt::join(names, "|")), fmt::format("one of {}", fmt::join(names, ", ")),
            [names](std::string_view name) {
                const auto found = std::ranges::find(names, name);
                return found == names.end() ? std::nullopt
                                            : std::optional(static_cast<std::size_t>(found - names.begin()));
            },
            [names](std::size_t index) { return names.at(index); }};
}

} // namespace epi::codec
