// Parses CSS selectors, and matches them against elements.
#pragma once

#include "formats/xml.hpp"

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace epi {

/// Where an element stands among the children of its parent. Positions count from 1.
struct SiblingPlace {
    std::optional<Element> previous;
    long position = 1;
    long count = 1;
    long position_in_type = 1;
    long count_in_type = 1;
};

/// Finds the places of a parent's children when one of them is first asked for.
class SiblingPlaces {
public:
    const SiblingPlace& of(const Element& element);

private:
    std::unordered_map<const void*, SiblingPlace> places_;
};

/// One test of an element, such as "rect", ".wide", "[x=1]" or ":first-child".
struct SimpleSelector {
    enum class Kind { any, type, id, class_name, attribute, root, position, one_of, none_of };

    Kind kind = Kind::any;
    std::string name;       ///< The type, the id, the class, the attribute or the pseudo-class.
    std::string comparison; ///< For an attribute, an operator such as "^=". It is empty if any value matches.
    std::string value;
    long step = 0; ///< A position matches if it is step * n + offset, for some n from 0 up.
    long offset = 0;
    std::vector<std::vector<SimpleSelector>> alternatives; ///< The compound selectors inside :is() or :not().
};

/// A selector such as "g.a > rect". It supports all four combinators, selectors by type, class, id and attribute,
/// :root, the pseudo-classes of position, and :is(), :where() and :not() with no combinator inside them.
class Selector {
public:
    /// Returns nothing for a selector that is invalid or unsupported, or has more than 32 compounds.
    static std::optional<Selector> parse(std::string_view text);

    [[nodiscard]] bool matches(const Element& element, SiblingPlaces& places) const;
    /// A rule with a higher specificity overrides one with a lower.
    [[nodiscard]] std::size_t specificity() const { return specificity_; }
    /// Returns a type, a ".class" or an "#id" that every matching element has, or else "*".
    [[nodiscard]] std::string key() const;

private:
    /// Simple selectors that must all match the same element.
    struct Compound {
        std::vector<SimpleSelector> tests;
        char combinator = ' '; ///< What joins it to the compound before it: ' ', '>', '+' or '~'.
    };
    /// A failure also says which other elements are still worth trying.
    enum class Match { yes, not_this_element, no_sibling, no_ancestor };

    /// Matches the compounds up to `last`, of which that one must match `element`.
    [[nodiscard]] Match match_up_to(std::size_t last, const Element& element, SiblingPlaces& places) const;

    std::vector<Compound> compounds_;
    std::size_t specificity_ = 0;
};

} // namespace epi
