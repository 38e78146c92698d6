// The subset of CSS that SVG files commonly use: style sheets, simple selectors and the cascade.
#pragma once

#include "formats/xml.hpp"

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

namespace epi {

/// The unparsed values of CSS properties, by name.
using Properties = std::map<std::string, std::string, std::less<>>;

/// The rules of a document's <style> elements. It supports type, class, id and attribute selectors, "*" and ":root",
/// with the descendant and child combinators. Other selectors, and at-rules such as @media, are ignored.
class StyleSheet {
public:
    /// Appends the rules of a style sheet. Anything that cannot be parsed is skipped.
    void add(std::string_view css);
    /// Returns the properties that are set on the element itself by its presentation attributes, the matching rules
    /// and its `style` attribute, in CSS's order of precedence. Nothing is inherited here.
    [[nodiscard]] Properties cascade(const Element& element) const;

private:
    struct Declaration {
        std::string name;
        std::string value;
        bool important = false;
    };
    /// Simple selectors that must all match the same element, as in "rect.wide".
    struct CompoundSelector {
        std::vector<std::string> simple_selectors; ///< Each as it is written, such as "rect", ".wide" or "#logo".
        bool is_child = false; ///< True if ">" comes before it, and false if it may be any descendant.
    };
    struct Rule {
        std::vector<CompoundSelector> selector;
        std::size_t specificity = 0;
        std::size_t block = 0; ///< An index into `blocks_`.
    };

    static std::vector<Declaration> parse_declarations(std::string_view text);
    static bool matches(const Rule& rule, Element element);
    /// Adds a rule that applies the latest block of declarations.
    void add_selector(std::string_view text);

    std::vector<std::vector<Declaration>> blocks_; ///< The blocks of declarations, in document order.
    /// The rules by their last simple selector, or under "*" if that is not a type, a class or an id.
    std::unordered_map<std::string, std::vector<Rule>> rules_;
};

} // namespace epi
