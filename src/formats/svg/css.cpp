#include "formats/svg/css.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace epi {
namespace {

/// In order. Markers' `marker` and fonts' `font` are shorthands only in CSS.
constexpr auto presentation_attributes = std::to_array<std::string_view>({"alignment-baseline",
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
                                                                          "word-spacing"});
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

bool passes(const Element& element, std::string_view test) {
    const std::string_view name = test.substr(1);
    if (test.front() == '#') return element.attribute("id") == name;
    if (test.front() == '.') return std::ranges::count(words(element.attribute("class").value_or("")), name) > 0;
    if (test.front() != '[') return test == "*" || element.name() == test || (test == ":root" && !element.parent());
    const auto parts = words(name, "=\"']");
    if (parts.empty()) return false;
    const auto value = element.attribute(parts.front());
    return value && (parts.size() == 1 || *value == parts[1]);
}

} // namespace

std::vector<StyleSheet::Declaration> StyleSheet::parse_declarations(std::string_view text) {
    std::vector<Declaration> declarations;
    for (const std::string_view item : words(text, ";")) {
        const std::size_t colon = item.find(':');
        if (colon == npos) continue;
        const std::string_view value = item.substr(colon + 1);
        const std::size_t mark = value.find('!');
        declarations.push_back(
            {lower(trim(item.substr(0, colon))), std::string(trim(value.substr(0, mark))), mark != npos});
    }
    return declarations;
}

void StyleSheet::add_selector(std::string_view text) {
    Rule rule{.block = blocks_.size() - 1};
    bool child = false;
    bool apart = true;
    while (!text.empty()) {
        const char first = text.front();
        if (is_space(first) || first == '>') {
            child = child || first == '>';
            apart = true;
            text.remove_prefix(1);
            continue;
        }
        if (std::exchange(apart, false)) rule.selector.push_back({{}, std::exchange(child, false)});
        const std::size_t end = first == '[' ? std::min(text.size() - 1, text.find(']')) + 1
                                             : std::min(text.size(), text.find_first_of(".#[> \t\n", 1));
        rule.selector.back().tests.emplace_back(text.substr(0, end));
        if (first == '#')
            rule.specificity += 1'000'000;
        else if (first != '*')
            rule.specificity += first == '.' || first == '[' ? 1000 : 1;
        text.remove_prefix(end);
    }
    if (rule.selector.empty()) return;
    const std::string& last = rule.selector.back().tests.back();
    rules_[last.front() == '[' || last.front() == ':' ? "*" : last].push_back(rule);
}

void StyleSheet::add(std::string_view css) {
    const std::string text = without_comments(css);
    std::string_view rest = text;
    for (std::size_t open = rest.find('{'); open != npos; open = rest.find('{')) {
        std::size_t close = open + 1;
        for (int depth = 1; close < rest.size(); ++close) {
            if (rest[close] == '{') ++depth;
            if (rest[close] == '}' && --depth == 0) break;
        }
        std::string_view selectors = rest.substr(0, open);
        selectors = trim(selectors.substr(selectors.rfind(';') + 1)); // after any @import
        if (!selectors.starts_with('@')) {
            blocks_.push_back(parse_declarations(rest.substr(open + 1, close - open - 1)));
            for (const std::string_view selector : split(selectors, ',')) add_selector(selector);
        }
        rest.remove_prefix(std::min(rest.size(), close + 1));
    }
}

bool StyleSheet::matches(const Rule& rule, Element element) {
    std::optional<Element> candidate = element;
    bool must_match = true;
    for (auto compound = rule.selector.rbegin(); compound != rule.selector.rend(); candidate = candidate->parent()) {
        if (!candidate) return false;
        if (std::ranges::all_of(compound->tests, [&](const std::string& test) { return passes(*candidate, test); }))
            must_match = compound++->child;
        else if (must_match)
            return false;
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
    std::vector<std::pair<std::size_t, std::size_t>> matched;
    for (const std::string& key : keys) {
        const auto bucket = rules_.find(key);
        if (bucket == rules_.end()) continue;
        for (const Rule& rule : bucket->second)
            if (matches(rule, element)) matched.emplace_back(rule.specificity, rule.block);
    }
    std::ranges::sort(matched);

    const auto own = parse_declarations(without_comments(element.attribute("style").value_or("")));
    for (const bool important : {false, true}) {
        const auto apply = [&](const std::vector<Declaration>& block) {
            for (const Declaration& declaration : block)
                if (declaration.important == important) properties[declaration.name] = declaration.value;
        };
        for (const auto& [specificity, block] : matched) apply(blocks_[block]);
        apply(own);
    }
    return properties;
}

} // namespace epi
