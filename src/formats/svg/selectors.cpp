// A selector is matched from right to left. Where a combinator allows several elements, each is tried in turn. A
// failure reports when no farther sibling or ancestor could do better, which keeps this search from being exponential.

#include "formats/svg/selectors.hpp"

#include "base/css_text.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace epi {
namespace {

constexpr std::size_t max_compounds = 32;
constexpr int max_selector_nesting = 4;
/// The combinator "~" looks back over this many siblings.
constexpr int max_earlier_siblings = 1000;

using SelectorKind = SimpleSelector::Kind;
using SimpleSelectors = std::vector<SimpleSelector>;

/// Removes a name from the front of `text`, and returns it. A backslash makes the next character part of the name.
std::string take_css_name(std::string_view& text) {
    std::string name;
    while (!text.empty()) {
        const char c = text.front();
        const bool is_ascii = static_cast<unsigned char>(c) < 0x80;
        if (c == '\\' && text.size() > 1)
            text.remove_prefix(1);
        else if (is_ascii && !is_letter(c) && !is_digit(c) && c != '-' && c != '_')
            break;
        name += text.front();
        text.remove_prefix(1);
    }
    return name;
}

/// `text` starts just after an opening bracket. Removes the rest of the brackets, and returns what is between them.
std::optional<std::string_view> take_bracketed(std::string_view& text, std::string_view closing_bracket) {
    const std::size_t close = find_outside_brackets(text, closing_bracket);
    if (close == npos) return std::nullopt;
    const std::string_view inside = text.substr(0, close);
    text.remove_prefix(close + 1);
    return trim(inside);
}

SimpleSelector parse_attribute_selector(std::string_view text) {
    SimpleSelector selector{.kind = SelectorKind::attribute, .name = take_css_name(text)};
    const std::size_t equals = text.find('=');
    if (equals == npos) return selector;
    selector.comparison = trim(text.substr(0, equals + 1));
    const auto parts = css_words(text.substr(equals + 1));
    std::string_view value = parts.empty() ? "" : parts.front();
    if (value.size() >= 2 && (value.front() == '"' || value.front() == '\'')) value = value.substr(1, value.size() - 2);
    selector.value = value;
    return selector;
}

/// Reads a formula such as "2n+1", "odd" or "3".
std::optional<SimpleSelector> parse_position(const std::string& name, std::string_view argument) {
    constexpr double max_number = 1e9;
    std::string formula = lower(argument);
    std::erase_if(formula, is_space);
    if (formula == "odd") formula = "2n+1";
    if (formula == "even") formula = "2n";
    const std::size_t n = formula.find('n');
    std::string step_text = n == npos ? "0" : formula.substr(0, n);
    if (step_text.empty() || !is_digit(step_text.back())) step_text += '1';
    const std::string offset_text = n == npos ? formula : formula.substr(n + 1);
    const auto step = parse_number(step_text);
    const auto offset = parse_number(offset_text.empty() ? "0" : offset_text);
    if (!step || !offset || !(std::abs(*step) < max_number && std::abs(*offset) < max_number)) return std::nullopt;
    return SimpleSelector{
        .kind = SelectorKind::position, .name = name, .step = std::lround(*step), .offset = std::lround(*offset)};
}

std::optional<SimpleSelectors> take_compound(std::string_view& text, int depth);

std::optional<SimpleSelector> parse_alternatives(const std::string& name, std::string_view argument, int depth) {
    if (depth == max_selector_nesting) return std::nullopt;
    SimpleSelector selector{.kind = name == "not" ? SelectorKind::none_of : SelectorKind::one_of, .name = name};
    for (std::string_view text : css_words(argument, ",")) {
        auto compound = take_compound(text, depth + 1);
        if (!compound || !text.empty()) return std::nullopt;
        selector.alternatives.push_back(std::move(*compound));
    }
    return selector;
}

std::optional<SimpleSelector> take_pseudo_class(std::string_view& text, int depth) {
    const std::string name = lower(take_css_name(text));
    const bool is_position = name.ends_with("-child") || name.ends_with("-of-type");
    if (name == "root") return SimpleSelector{.kind = SelectorKind::root};
    // Nobody points at a drawing that is being read, so these match no element.
    if (name == "hover" || name == "active" || name == "target" || name.starts_with("focus"))
        return SimpleSelector{.kind = SelectorKind::one_of};
    if (!text.starts_with('(')) return is_position ? parse_position(name, "1") : std::nullopt;
    text.remove_prefix(1);
    const auto argument = take_bracketed(text, ")");
    if (!argument) return std::nullopt;
    if (name == "is" || name == "where" || name == "not") return parse_alternatives(name, *argument, depth);
    return is_position ? parse_position(name, *argument) : std::nullopt;
}

std::optional<SimpleSelector> take_simple_selector(std::string_view& text, int depth) {
    const char first = text.front();
    if (std::string_view("*:[#.").find(first) != npos) text.remove_prefix(1);
    if (first == '*') return SimpleSelector{};
    if (first == ':') return take_pseudo_class(text, depth);
    if (first == '[') {
        const auto inside = take_bracketed(text, "]");
        return inside ? std::optional(parse_attribute_selector(*inside)) : std::nullopt;
    }
    SimpleSelector selector{.kind = SelectorKind::type, .name = take_css_name(text)};
    if (first == '#') selector.kind = SelectorKind::id;
    if (first == '.') selector.kind = SelectorKind::class_name;
    return selector.name.empty() ? std::nullopt : std::optional(selector);
}

bool is_combinator(char c) {
    return c == '>' || c == '+' || c == '~';
}

std::optional<SimpleSelectors> take_compound(std::string_view& text, int depth) {
    SimpleSelectors tests;
    while (!text.empty() && !is_space(text.front()) && !is_combinator(text.front())) {
        auto test = take_simple_selector(text, depth);
        if (!test) return std::nullopt;
        tests.push_back(std::move(*test));
    }
    return tests.empty() ? std::nullopt : std::optional(std::move(tests));
}

/// CSS compares ids first, then classes and attributes, and then types. The weights pack the three counts into one.
std::size_t specificity_of(const SimpleSelectors& tests) {
    std::size_t sum = 0;
    for (const SimpleSelector& test : tests) {
        if (test.kind == SelectorKind::one_of || test.kind == SelectorKind::none_of) {
            std::size_t highest = 0;
            for (const auto& alternative : test.alternatives) highest = std::max(highest, specificity_of(alternative));
            if (test.name != "where") sum += highest;
        } else if (test.kind == SelectorKind::id) {
            sum += 1'000'000;
        } else if (test.kind != SelectorKind::any) {
            sum += test.kind == SelectorKind::type ? 1 : 1000;
        }
    }
    return sum;
}

bool matches_attribute(const SimpleSelector& test, std::optional<std::string_view> value) {
    if (!value || test.comparison.empty()) return value.has_value();
    if (test.comparison == "=") return *value == test.value;
    if (test.value.empty()) return false;
    switch (test.comparison.front()) {
    case '~': return std::ranges::count(words(*value), test.value) > 0;
    case '|': return *value == test.value || value->starts_with(test.value + '-');
    case '^': return value->starts_with(test.value);
    case '$': return value->ends_with(test.value);
    case '*': return value->find(test.value) != npos;
    default: return false;
    }
}

bool matches_position(const SimpleSelector& test, const SiblingPlace& place) {
    const bool in_type = test.name.ends_with("-of-type");
    const long count = in_type ? place.count_in_type : place.count;
    long position = in_type ? place.position_in_type : place.position;
    if (test.name.starts_with("only")) return count == 1;
    if (test.name.find("last") != npos) position = count + 1 - position;
    const long distance = position - test.offset;
    return test.step == 0 ? distance == 0 : distance % test.step == 0 && distance / test.step >= 0;
}

bool matches_all(const SimpleSelectors& tests, const Element& element, SiblingPlaces& places) {
    const auto matches_alternative = [&](const SimpleSelectors& inner) { return matches_all(inner, element, places); };
    return std::ranges::all_of(tests, [&](const SimpleSelector& test) {
        switch (test.kind) {
        case SelectorKind::any: return true;
        case SelectorKind::type: return element.name() == test.name;
        case SelectorKind::id: return element.attribute("id") == test.name;
        case SelectorKind::class_name:
            return std::ranges::count(words(element.attribute("class").value_or("")), test.name) > 0;
        case SelectorKind::attribute: return matches_attribute(test, element.attribute(test.name));
        case SelectorKind::root: return !element.parent();
        case SelectorKind::position: return matches_position(test, places.of(element));
        case SelectorKind::one_of: return std::ranges::any_of(test.alternatives, matches_alternative);
        case SelectorKind::none_of: return std::ranges::none_of(test.alternatives, matches_alternative);
        }
        return false;
    });
}

} // namespace

const SiblingPlace& SiblingPlaces::of(const Element& element) {
    const auto parent = element.parent();
    if (!parent || places_.contains(element.identity())) return places_[element.identity()];
    const std::vector<Element> siblings = parent->children();
    std::map<std::string_view, long> counts;
    SiblingPlace place{.count = static_cast<long>(siblings.size())};
    for (const Element& sibling : siblings) {
        place.position_in_type = ++counts[sibling.name()];
        places_[sibling.identity()] = place;
        place.previous = sibling;
        ++place.position;
    }
    for (const Element& sibling : siblings) places_[sibling.identity()].count_in_type = counts[sibling.name()];
    return places_[element.identity()];
}

std::optional<Selector> Selector::parse(std::string_view text) {
    Selector selector;
    for (text = trim(text); !text.empty(); text = trim(text)) {
        char combinator = ' ';
        if (is_combinator(text.front()) && !selector.compounds_.empty()) {
            combinator = text.front();
            text = trim(text.substr(1));
        }
        auto tests = take_compound(text, 0);
        if (!tests || selector.compounds_.size() == max_compounds) return std::nullopt;
        selector.specificity_ += specificity_of(*tests);
        selector.compounds_.push_back({.tests = std::move(*tests), .combinator = combinator});
    }
    return selector.compounds_.empty() ? std::nullopt : std::optional(std::move(selector));
}

std::string Selector::key() const {
    std::string key = "*";
    for (const SimpleSelector& test : compounds_.back().tests) {
        if (test.kind == SelectorKind::type) key = test.name;
        if (test.kind == SelectorKind::class_name) key = '.' + test.name;
        if (test.kind == SelectorKind::id) key = '#' + test.name;
    }
    return key;
}

bool Selector::matches(const Element& element, SiblingPlaces& places) const {
    return match_up_to(compounds_.size() - 1, element, places) == Match::yes;
}

Selector::Match Selector::match_up_to(std::size_t last, const Element& element, SiblingPlaces& places) const {
    if (!matches_all(compounds_[last].tests, element, places)) return Match::not_this_element;
    if (last == 0) return Match::yes;
    const char combinator = compounds_[last].combinator;
    if (combinator == '+' || combinator == '~') {
        auto sibling = places.of(element).previous;
        for (int tried = 0; sibling && tried < max_earlier_siblings; ++tried) {
            const Match match = match_up_to(last - 1, *sibling, places);
            if (match != Match::not_this_element || combinator == '+') return match;
            sibling = places.of(*sibling).previous;
        }
        return Match::no_sibling;
    }
    for (auto ancestor = element.parent(); ancestor; ancestor = ancestor->parent()) {
        const Match match = match_up_to(last - 1, *ancestor, places);
        if (match == Match::yes || match == Match::no_ancestor) return match;
        if (combinator == '>') return Match::no_sibling;
    }
    return Match::no_ancestor;
}

} // namespace epi
