#pragma once

#include "scene/scene.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// Reads and writes one kind of value. A value that is refused gives nothing.
template <class Value>
struct Codec {
    std::string hint;
    std::string expected;
    std::function<std::optional<Value>(std::string_view)> parse;
    std::function<std::string(const Value&)> print;
};

namespace codec {

Codec<bool> flag();
Codec<std::string> text(std::string hint);
/// Expressions such as 2*pi and 2^20 are numbers too.
Codec<double> number(std::string hint, double low, double high);
/// `whole` is the word for whole_count, if there is one; with it, "auto" is allowed too.
Codec<std::size_t> count(std::string hint, std::size_t low, std::size_t high, const std::string& whole = "");
Codec<Point> point(std::string hint);
Codec<Size> size();
/// In millimetres.
Codec<Point> paper();
Codec<Colour> colour();
Codec<Layers> layers();
Codec<std::size_t> word(const std::vector<std::string>& names);

/// `names` are in the order of the enumerators.
template <class Enum>
Codec<Enum> choice(const std::vector<std::string>& names) {
    const Codec<std::size_t> index = word(names);
    return {index.hint, index.expected,
            [index](std::string_view name) {
                const auto found = index.parse(name);
                return found ? std::optional(static_cast<Enum>(*found)) : std::nullopt;
            },
            [index](Enum value) { return index.print(static_cast<std::size_t>(value)); }};
}

/// The word "auto" stands for no value.
template <class Value>
Codec<std::optional<Value>> or_auto(const Codec<Value>& inner) {
    using Result = std::optional<std::optional<Value>>;
    return {inner.hint, inner.expected,
            [inner](std::string_view words) {
                const auto value = inner.parse(words);
                return value || words == "auto" ? Result(std::in_place, value) : Result();
            },
            [inner](const std::optional<Value>& value) { return value ? inner.print(*value) : "auto"; }};
}

} // namespace codec

} // namespace epi
