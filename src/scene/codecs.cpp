#include "scene/codecs.hpp"

#include "base/limits.hpp"
#include "formats/formula.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace epi::codec {
namespace {

struct NamedPaper {
    std::string_view name;
    PaperSize size;
};
constexpr auto named_papers = std::to_array<NamedPaper>({{"A0", {841, 1189}},
                                                         {"A1", {594, 841}},
                                                         {"A2", {420, 594}},
                                                         {"A3", {297, 420}},
                                                         {"A4", {210, 297}},
                                                         {"A5", {148, 210}},
                                                         {"A6", {105, 148}},
                                                         {"letter", {215.9, 279.4}},
                                                         {"legal", {215.9, 355.6}},
                                                         {"tabloid", {279.4, 431.8}}});

std::optional<double> number_between(std::string_view expression, double low, double high) {
    try {
        const double value = evaluate_constant(expression);
        return value >= low && value <= high ? std::optional(value) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<std::size_t> whole_between(std::string_view expression, std::size_t low, std::size_t high) {
    const auto value = number_between(expression, static_cast<double>(low), static_cast<double>(high));
    if (!value || *value != std::floor(*value)) return std::nullopt;
    return static_cast<std::size_t>(*value);
}

/// Two numbers with a comma between. `numbers_of` takes a Value apart, in the order in which it is constructed.
template <class Value, class NumbersOf>
Codec<Value> number_pair(const std::string& hint, NumbersOf numbers_of) {
    const auto parse = [](std::string_view words) -> std::optional<Value> {
        const auto parts = split(words, ',');
        if (parts.size() != 2) return std::nullopt;
        const auto first = number_between(parts[0], -limits::coordinate, limits::coordinate);
        const auto second = number_between(parts[1], -limits::coordinate, limits::coordinate);
        if (!first || !second) return std::nullopt;
        return Value{*first, *second};
    };
    const auto print = [numbers_of](const Value& value) {
        const auto [first, second] = numbers_of(value);
        return fmt::format("{},{}", first, second);
    };
    return {.hint = hint,
            .expected = "two numbers with a comma between",
            .parse = parse,
            .print = print,
            .form = {ValueType::pair}};
}

std::optional<Size> parse_size(std::string_view text) {
    const auto parts = words(text, "xX");
    if (parts.size() != 2) return std::nullopt;
    const auto width = whole_between(parts[0], 1, limits::picture_side);
    const auto height = whole_between(parts[1], 1, limits::picture_side);
    if (!width || !height) return std::nullopt;
    return Size{static_cast<int>(*width), static_cast<int>(*height)};
}

std::optional<PaperSize> parse_paper(std::string_view text) {
    constexpr double longest_side = 1e4;
    for (const NamedPaper& paper : named_papers)
        if (lower(paper.name) == lower(text)) return paper.size;
    const auto parts = words(text, "xX");
    if (parts.size() != 2) return std::nullopt;
    const auto width = number_between(parts[0], 1, longest_side);
    const auto height = number_between(parts[1], 1, longest_side);
    if (!width || !height) return std::nullopt;
    return PaperSize{.width = *width, .height = *height};
}

std::string print_paper(const PaperSize& size) {
    for (const NamedPaper& paper : named_papers)
        if (paper.size == size) return std::string(paper.name);
    return fmt::format("{}x{}", size.width, size.height);
}

std::optional<Layers> parse_layers(std::string_view list) {
    Layers chosen;
    if (list == "none") return chosen;
    for (const std::string_view name : words(list, ", ")) {
        const auto* const found = std::ranges::find(layer_names, name);
        if (found == layer_names.end()) return std::nullopt;
        chosen.set(static_cast<std::size_t>(found - layer_names.begin()));
    }
    return chosen;
}

std::string print_layers(const Layers& chosen) {
    std::vector<const char*> names;
    for (std::size_t layer = 0; layer < layer_count; ++layer)
        if (chosen[layer]) names.push_back(layer_names.at(layer));
    return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ","));
}

} // namespace

Codec<bool> flag() {
    const auto parse = [](std::string_view words) {
        return words == "true" || words == "false" ? std::optional(words == "true") : std::nullopt;
    };
    return {.expected = "true or false",
            .parse = parse,
            .print = [](bool on) { return on ? "true" : "false"; },
            .form = {ValueType::flag}};
}

Codec<std::string> text(std::string hint) {
    return {.hint = std::move(hint),
            .expected = "text",
            .parse = [](std::string_view words) { return std::string(words); },
            .print = [](const std::string& words) { return words; }};
}

Codec<double> number(std::string hint, double low, double high) {
    return {.hint = std::move(hint),
            .expected = fmt::format("a number from {:g} to {:g}", low, high),
            .parse = [=](std::string_view words) { return number_between(words, low, high); },
            .print = [](double value) { return fmt::format("{}", value); },
            .form = {ValueType::number}};
}

Codec<std::size_t> whole_number(std::string hint, std::size_t low, std::size_t high) {
    return {.hint = std::move(hint),
            .expected = fmt::format("a whole number from {} to the limit of {}", low, grouped(high)),
            .parse = [=](std::string_view words) { return whole_between(words, low, high); },
            .print = [](std::size_t value) { return std::to_string(value); },
            .form = {ValueType::whole_number}};
}

Codec<Count> count(std::string hint, std::size_t low, std::size_t high, const std::string& word_for_all) {
    const Codec<std::size_t> whole = whole_number(std::move(hint), low, high);
    const auto parse = [=](std::string_view words) -> std::optional<Count> {
        if (words == word_for_all) return Count::all();
        if (words == "auto") return Count();
        const auto value = whole.parse(words);
        return value ? std::optional(Count(*value)) : std::nullopt;
    };
    const auto print = [=](Count value) {
        if (value.is_all()) return word_for_all;
        return value.number() ? std::to_string(*value.number()) : "auto";
    };
    return {.hint = whole.hint,
            .expected = whole.expected + ", or " + word_for_all,
            .parse = parse,
            .print = print,
            .form = {ValueType::whole_number, {word_for_all}}};
}

Codec<std::optional<std::size_t>> joint() {
    using Joint = std::optional<std::size_t>;
    const Codec<Count> inner = count("J|tip", 1, limits::terms, "tip");
    const auto parse = [inner](std::string_view words) -> std::optional<Joint> {
        const std::optional<Count> value = inner.parse(words);
        if (!value) return std::nullopt;
        return std::optional<Joint>(std::in_place, value->number());
    };
    const auto print = [inner](const Joint& value) { return inner.print(value ? Count(*value) : Count()); };
    return {.hint = inner.hint, .expected = inner.expected, .parse = parse, .print = print, .form = inner.form};
}

Codec<Point> point(const std::string& hint) {
    Codec<Point> codec = number_pair<Point>(hint, [](Point z) { return std::pair(z.real(), z.imag()); });
    codec.form = {ValueType::point};
    return codec;
}

Codec<Interval> interval() {
    return number_pair<Interval>("FROM,TO", [](Interval range) { return range; });
}

Codec<Weights> weights() {
    return number_pair<Weights>("A,B", [](Weights both) { return both; });
}

Codec<ViewAngles> angles() {
    return number_pair<ViewAngles>("AZIMUTH,ELEVATION", [](ViewAngles both) { return both; });
}

Codec<Size> size() {
    return {.hint = "WxH",
            .expected = fmt::format("a size like 1920x1080, each side from 1 to {}", limits::picture_side),
            .parse = parse_size,
            .print = [](Size value) { return fmt::format("{}x{}", value.width, value.height); },
            .form = {ValueType::size}};
}

Codec<Crop> crop() {
    const auto parse = [](std::string_view words) -> std::optional<Crop> {
        std::vector<int> numbers;
        for (const std::string_view part : split(words, ',')) {
            const auto number = whole_between(part, 0, limits::pixels);
            if (!number) return std::nullopt;
            numbers.push_back(static_cast<int>(*number));
        }
        if (numbers.size() != 4 || numbers[2] == 0 || numbers[3] == 0) return std::nullopt;
        return Crop{.left = numbers[0], .top = numbers[1], .width = numbers[2], .height = numbers[3]};
    };
    const auto print = [](const Crop& box) {
        return fmt::format("{},{},{},{}", box.left, box.top, box.width, box.height);
    };
    return {.hint = "LEFT,TOP,WIDTH,HEIGHT",
            .expected = "a box in whole pixels, like 100,50,400,300 for its left, top, width and height",
            .parse = parse,
            .print = print,
            .form = {ValueType::box}};
}

Codec<PaperSize> paper() {
    ValueForm form{ValueType::lengths};
    for (const NamedPaper& paper : named_papers) form.words.emplace_back(paper.name);
    return {.hint = "A4|WxH",
            .expected = "A0 to A6, letter, legal, tabloid, or millimetres like 297x210, from 1 to 10000",
            .parse = parse_paper,
            .print = print_paper,
            .form = form};
}

Codec<Colour> colour() {
    return {.hint = "COLOUR",
            .expected = "a CSS colour",
            .parse = parse_colour,
            .print = to_css,
            .form = {ValueType::colour}};
}

Codec<Layers> layers() {
    return {.hint = "LIST",
            .expected = fmt::format("a list out of {}", fmt::join(layer_names, ",")),
            .parse = parse_layers,
            .print = print_layers,
            .form = {ValueType::words, {layer_names.begin(), layer_names.end()}}};
}

Codec<std::size_t> word_index(const std::vector<std::string>& names) {
    const auto parse = [names](std::string_view name) -> std::optional<std::size_t> {
        const auto found = std::ranges::find(names, name);
        if (found == names.end()) return std::nullopt;
        return static_cast<std::size_t>(found - names.begin());
    };
    return {.hint = fmt::format("{}", fmt::join(names, "|")),
            .expected = fmt::format("one of {}", fmt::join(names, ", ")),
            .parse = parse,
            .print = [names](std::size_t index) { return names.at(index); },
            .form = {ValueType::word, names}};
}

Codec<std::string> word(const std::vector<std::string>& names) {
    const Codec<std::size_t> index = word_index(names);
    const auto parse = [index](std::string_view name) {
        return index.parse(name) ? std::optional(std::string(name)) : std::nullopt;
    };
    const auto print = [](const std::string& name) { return name; };
    return {.hint = index.hint, .expected = index.expected, .parse = parse, .print = print, .form = index.form};
}

} // namespace epi::codec
