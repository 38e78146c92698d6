// Each selector becomes a rule, which is filed under its last simple selector. An element then has to try only the
// rules under its own type, id and classes, and those under "*". A selector is matched from right to left, up through
// the element's ancestors. The matching blocks are applied by specificity, and then in document order.
#include "formats/svg/css.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace epi {
namespace {

/// The properties that may also be written as attributes, sorted for binary search. The shorthands `marker` and
/// `font` are not among them, because they are valid only in CSS.
constexpr auto presentation_attributes = std::to_array<std::string_view>({
    "alignment-baseline",
    "baseline-shift",
    "clip-path",
    "clip-rule",
    "color",
    "direction",
    "display",
    "dominant-baseline",
    "fill",
    "fill-opacity",
    "fill-rule",
    "filter",
    "font-family",
    "font-size",
    "font-style",
    "font-weight",
    "letter-spacing",
    "marker-end",
    "marker-mid",
    "marker-start",
    "mask",
    "mask-type",
    "opacity",
    "overflow",
    "paint-order",
    "stop-color",
    "stop-opacity",
    "stroke",
    "stroke-dasharray",
    "stroke-dashoffset",
    "stroke-linecap",
    "stroke-linejoin",
    "stroke-opacity",
    "stroke-width",
    "text-anchor",
    "transform",
    "transform-origin",
    "vector-effect",
    "visibility",
    "word-spacing",
});
static_assert(std::ranges::is_sorted(presentation_attributes));

std::string without_comments(std::string_view css) {
    std::string text;
    for (std::size_t open = css.find("/*"); open != npos; open = css.find("/*")) {
        text += css.substr(0, open);
        const std::size_t close = css.find("*/", open + 2);
        css = close == npos ? "" : css.substr(close + 2);
    }
    return text.append(css);
}

/// Returns the position of the brace that closes the one at `open`, or the size of the text if there is none.
std::size_t css_block_end(std::string_view text, std::size_t open) {
    int depth = 0;
    for (std::size_t i = open; i < text.size(); ++i) {
        if (text[i] == '{') ++depth;
        if (text[i] == '}') --depth;
        if (depth == 0) return i;
    }
    return text.size();
}

/// Returns the length of the simple selector at the front of the text, which must not be empty.
std::size_t simple_selector_length(std::string_view text) {
    if (text.front() == '[') {
        const std::size_t bracket = text.find(']');
        return bracket == npos ? text.size() : bracket + 1;
    }
    return std::min(text.size(), text.find_first_of(".#[> \t\n", 1));
}

/// CSS compares ids first, then classes and attributes, and then types. The weights pack the three counts into one.
std::size_t simple_selector_specificity(std::string_view selector) {
    switch (selector.front()) {
    case '#': return 1'000'000;
    case '.':
    case '[': return 1000;
    case '*': return 0;
    default: return 1;
    }
}

bool matches_simple_selector(const Element& element, std::string_view selector) {
    const std::string_view rest = selector.substr(1);
    switch (selector.front()) {
    case '#': return element.attribute("id") == rest;
    case '.': return std::ranges::count(words(element.attribute("class").value_or("")), rest) > 0;
    case '[': {
        const auto parts = words(rest, "=\"']");
        if (parts.empty()) return false;
        const auto value = element.attribute(parts.front());
        return value && (parts.size() == 1 || *value == parts[1]);
    }
    default: return selector == "*" || element.name() == selector || (selector == ":root" && !element.parent());
    }
}

} // namespace

std::vector<StyleSheet::Declaration> StyleSheet::parse_declarations(std::string_view text) {
    std::vector<Declaration> declarations;
    for (const std::string_view item : words(text, ";")) {
        const std::size_t colon = item.find(':');
        if (colon == npos) continue;
        const std::string_view value = item.substr(colon + 1);
        const std::size_t exclamation = value.find('!');
        declarations.push_back({.name = lower(trim(item.substr(0, colon))),
                                .value = std::string(trim(value.substr(0, exclamation))),
                                .important = exclamation != npos});
    }
    return declarations;
}

void StyleSheet::add_selector(std::string_view text) {
    Rule rule{.block = blocks_.size() - 1};
    bool starts_compound = true;
    bool is_child = false;
    while (!text.empty()) {
        if (is_space(text.front()) || text.front() == '>') {
            starts_compound = true;
            if (text.front() == '>') is_child = true;
            text.remove_prefix(1);
            continue;
        }
        if (starts_compound) rule.selector.push_back({.is_child = is_child});
        starts_compound = false;
        is_child = false;
        const std::string_view simple = text.substr(0, simple_selector_length(text));
        rule.selector.back().simple_selectors.emplace_back(simple);
        rule.specificity += simple_selector_specificity(simple);
        text.remove_prefix(simple.size());
    }
    if (rule.selector.empty()) return;
    const std::string& last = rule.selector.back().simple_selectors.back();
    const std::string key = last.front() == '[' || last.front() == ':' ? "*" : last;
    rules_[key].push_back(rule);
}

void StyleSheet::add(std::string_view css) {
    const std::string text = without_comments(css);
    std::string_view rest = text;
    for (std::size_t open = rest.find('{'); open != npos; open = rest.find('{')) {
        const std::size_t close = css_block_end(rest, open);
        std::string_view selectors = rest.substr(0, open);
        // A statement such as @import ends with a semicolon, and is skipped.
        const std::size_t semicolon = selectors.rfind(';');
        if (semicolon != npos) selectors.remove_prefix(semicolon + 1);
        selectors = trim(selectors);
        if (!selectors.starts_with('@')) {
            blocks_.push_back(parse_declarations(rest.substr(open + 1, close - open - 1)));
            for (const std::string_view selector : split(selectors, ',')) add_selector(selector);
        }
        rest.remove_prefix(std::min(rest.size(), close + 1));
    }
}

bool StyleSheet::matches(const Rule& rule, Element element) {
    // Each compound takes the nearest ancestor that matches it. There is no backtracking.
    std::optional<Element> candidate = element;
    bool must_match = true;
    auto compound = rule.selector.rbegin();
    while (compound != rule.selector.rend()) {
        if (!candidate) return false;
        const auto matches_candidate = [&](const std::string& simple) {
            return matches_simple_selector(*candidate, simple);
        };
        if (std::ranges::all_of(compound->simple_selectors, matches_candidate)) {
            must_match = compound->is_child;
            ++compound;
        } else if (must_match) {
            return false;
        }
        candidate = candidate->parent();
    }
    return true;
}

Properties StyleSheet::cascade(const Element& element) const {
    Properties properties;
    for (const auto& [name, value] : element.attributes())
        if (std::ranges::binary_search(presentation_attributes, name)) properties.emplace(name, trim(value));

    std::vector<std::string> keys{"*", std::string(element.name()),
                                  std::string("#").append(element.attribute("id").value_or(""))};
    for (const std::string_view name : words(element.attribute("class").value_or("")))
        keys.push_back(std::string(".").append(name));
    std::vector<std::pair<std::size_t, std::size_t>> matched; // Each pair is a specificity and a block.
    for (const std::string& key : keys) {
        const auto bucket = rules_.find(key);
        if (bucket == rules_.end()) continue;
        for (const Rule& rule : bucket->second)
            if (matches(rule, element)) matched.emplace_back(rule.specificity, rule.block);
    }
    std::ranges::sort(matched);

    const auto inline_style = parse_declarations(without_comments(element.attribute("style").value_or("")));
    for (const bool important : {false, true}) {
        const auto apply = [&](const std::vector<Declaration>& block) {
            for (const Declaration& declaration : block)
                if (declaration.important == important) properties[declaration.name] = declaration.value;
        };
        for (const auto& [specificity, block] : matched) apply(blocks_[block]);
        apply(inline_style);
    }
    return properties;
}

} // namespace epi
