// Converts the values of settings from and to text.
#pragma once

#include "base/error.hpp"
#include "base/text.hpp"
#include "scene/scene.hpp"
#include "scene/value_form.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// Reads and writes one type of value. Whatever print() gives, parse() reads back to the same value.
template <class Value>
struct Codec {
    std::string hint;     ///< What the value looks like in the help, such as "WxH". Empty for a switch.
    std::string expected; ///< Completes the sentence "'x' is not ...".
    std::function<std::optional<Value>(std::string_view)> parse; ///< Returns nothing for text that it refuses.
    std::function<std::string(const Value&)> print;
    ValueForm form;

    /// Parses the value of the flag `name`. Throws UsageError if it is refused.
    [[nodiscard]] Value parse_flag(std::string_view name, std::string_view text) const {
        std::optional<Value> value = parse(text);
        if (!value) throw UsageError("--{}: '{}' is not {}", name, excerpt(text), expected);
        return std::move(*value);
    }
};

/// The codecs. Wherever one takes a number, an expression such as 2*pi or 2^20 will do.
namespace codec {

Codec<bool> flag();
Codec<std::string> text(std::string hint);
Codec<double> number(std::string hint, double low, double high);
Codec<std::size_t> whole_number(std::string hint, std::size_t low, std::size_t high);
/// A whole number, "auto", or the word for Count::all().
Codec<Count> count(std::string hint, std::size_t low, std::size_t high, const std::string& word_for_all);
/// The number of terms that lead to a joint, or "tip".
Codec<std::optional<std::size_t>> joint();
Codec<Point> point(const std::string& hint);
Codec<Interval> interval();
Codec<Weights> weights();
Codec<ViewAngles> angles();
Codec<Size> size();
Codec<Crop> crop();
Codec<PaperSize> paper();
Codec<Colour> colour();
Codec<Layers> layers();
/// One of `names`. The value is its index.
Codec<std::size_t> word_index(const std::vector<std::string>& names);
/// One of `names`. The value is the name itself.
Codec<std::string> word(const std::vector<std::string>& names);

/// One of `names`, which are in the order of the enumerators.
template <class Enum>
Codec<Enum> choice(const std::vector<std::string>& names) {
    const Codec<std::size_t> index = word_index(names);
    const auto parse = [index](std::string_view name) {
        const auto found = index.parse(name);
        return found ? std::optional(static_cast<Enum>(*found)) : std::nullopt;
    };
    const auto print = [index](Enum value) { return index.print(static_cast<std::size_t>(value)); };
    return {.hint = index.hint, .expected = index.expected, .parse = parse, .print = print, .form = index.form};
}

/// What `inner` takes, or the word "auto" for no value.
template <class Value>
Codec<std::optional<Value>> or_auto(const Codec<Value>& inner) {
    using Parsed = std::optional<std::optional<Value>>;
    const auto parse = [inner](std::string_view words) {
        const std::optional<Value> value = inner.parse(words);
        return value || words == "auto" ? Parsed(std::in_place, value) : Parsed();
    };
    const auto print = [inner](const std::optional<Value>& value) { return value ? inner.print(*value) : "auto"; };
    return {.hint = inner.hint, .expected = inner.expected, .parse = parse, .print = print, .form = inner.form};
}

} // namespace codec

} // namespace epi
