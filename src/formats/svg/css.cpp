// Each selector becomes a rule, which is filed under its key. An element then has to try only the rules under its own
// type, id and classes, and those under "*". The matching blocks are applied by specificity, and then in document
// order.
#include "formats/svg/css.hpp"
#include "base/css_text.hpp"
#include "base/text.hpp"
#include "formats/svg/properties.hpp"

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
    "comp-op",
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

/// Returns true if a list of media queries, in lower case, holds for a screen with a light theme and of any size.
bool media_query_holds(std::string_view queries) {
    const auto holds = [](std::string_view query) {
        return std::ranges::all_of(words(query, " \t\n():"), [](std::string_view word) {
            return word == "all" || word == "screen" || word == "only" || word == "and" ||
                   word == "prefers-color-scheme" || word == "light";
        });
    };
    return std::ranges::any_of(split(queries, ','), holds);
}

/// Evaluates a condition of the form "(name: value)", which may have "not" before it.
bool is_supported_condition(std::string_view condition) {
    const bool is_negated = condition.starts_with("not");
    const auto test = parse_css_function(condition);
    if (!test) return false;
    const auto parts = css_words(test->arguments, ":");
    return parts.size() == 2 && checked_value(parts[0], parts[1]).has_value() != is_negated;
}

/// Returns true if the rules inside an at-rule apply. `prelude` runs from its "@" to its brace.
bool at_rule_applies(std::string_view prelude) {
    const std::string text = lower(prelude);
    const std::size_t name_end = std::min(text.size(), text.find_first_of(" \t\n("));
    const std::string_view name = std::string_view(text).substr(0, name_end);
    const std::string_view condition = trim(std::string_view(text).substr(name_end));
    if (name == "@media") return media_query_holds(condition);
    if (name == "@supports") return is_supported_condition(condition);
    return name == "@layer";
}

} // namespace

StyleSheet::Declaration StyleSheet::declaration_of(std::string name, std::string_view value, bool important) {
    auto checked = checked_value(name, value);
    const bool is_valid = checked.has_value();
    return {.name = std::move(name),
            .value = is_valid ? std::move(*checked) : std::string(value),
            .important = important,
            .is_valid = is_valid};
}

std::vector<StyleSheet::Declaration> StyleSheet::parse_declarations(std::string_view text) {
    std::vector<Declaration> declarations;
    for (const std::string_view item : css_words(text, ";")) {
        const std::size_t colon = item.find(':');
        if (colon == npos) continue;
        const std::string_view name = trim(item.substr(0, colon));
        const std::string_view value = item.substr(colon + 1);
        const std::size_t exclamation = find_outside_brackets(value, "!");
        // Only the names of custom properties depend on their case.
        declarations.push_back(declaration_of(name.starts_with("--") ? std::string(name) : lower(name),
                                              trim(value.substr(0, exclamation)), exclamation != npos));
    }
    return declarations;
}

void StyleSheet::add(std::string_view css) {
    add_rules(without_comments(css), 0);
}

void StyleSheet::add_rules(std::string_view text, int depth) {
    constexpr int max_depth = 8;
    for (std::size_t open = text.find('{'); open != npos; open = text.find('{')) {
        std::string_view prelude = text.substr(0, open);
        // A statement such as @import ends with a semicolon, and is skipped.
        const std::size_t semicolon = prelude.rfind(';');
        prelude = trim(semicolon == npos ? prelude : prelude.substr(semicolon + 1));
        text.remove_prefix(open + 1);
        const std::string_view block = text.substr(0, find_outside_brackets(text, "}"));
        text.remove_prefix(std::min(text.size(), block.size() + 1));

        if (prelude.starts_with('@')) {
            if (depth < max_depth && at_rule_applies(prelude)) add_rules(block, depth + 1);
            continue;
        }
        for (const std::string_view item : css_words(prelude, ","))
            if (const auto selector = Selector::parse(item))
                rules_[selector->key()].push_back({.selector = *selector, .block = blocks_.size()});
        blocks_.push_back(parse_declarations(block));
    }
}

std::vector<std::size_t> StyleSheet::matching_blocks(const Element& element) const {
    if (rules_.empty()) return {};
    std::vector<std::string> keys{"*", std::string(element.name()),
                                  std::string("#").append(element.attribute("id").value_or(""))};
    for (const std::string_view name : words(element.attribute("class").value_or("")))
        keys.push_back(std::string(".").append(name));
    std::vector<std::pair<std::size_t, std::size_t>> matched; // Each pair is a specificity and a block.
    for (const std::string& key : keys) {
        const auto bucket = rules_.find(key);
        if (bucket == rules_.end()) continue;
        for (const Rule& rule : bucket->second)
            if (rule.selector.matches(element, places_)) matched.emplace_back(rule.selector.specificity(), rule.block);
    }
    std::ranges::sort(matched);
    std::vector<std::size_t> blocks;
    blocks.reserve(matched.size());
    for (const auto& [specificity, block] : matched) blocks.push_back(block);
    return blocks;
}

CascadedProperties StyleSheet::cascade(const Element& element) const {
    CascadedProperties properties;
    const auto apply = [&](const Declaration& declaration) {
        if (declaration.is_valid)
            properties.values[declaration.name] = declaration.value;
        else if (declaration.value.find('(') != npos)
            properties.unread[declaration.name] = declaration.value;
    };
    for (const auto& [name, value] : element.attributes())
        if (std::ranges::binary_search(presentation_attributes, name))
            apply(declaration_of(std::string(name), trim(value), false));

    const std::vector<std::size_t> blocks = matching_blocks(element);
    const auto inline_style = parse_declarations(without_comments(element.attribute("style").value_or("")));
    for (const bool important : {false, true}) {
        const auto apply_block = [&](const std::vector<Declaration>& block) {
            for (const Declaration& declaration : block)
                if (declaration.important == important) apply(declaration);
        };
        for (const std::size_t block : blocks) apply_block(blocks_[block]);
        apply_block(inline_style);
    }
    std::erase_if(properties.unread, [&](const auto& entry) { return properties.values.contains(entry.first); });
    return properties;
}

} // namespace epi
