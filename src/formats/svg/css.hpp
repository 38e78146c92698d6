// Style sheets and the cascade.
#pragma once

#include "formats/svg/selectors.hpp"

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

namespace epi {

/// The unparsed values of CSS properties, by name.
using Properties = std::map<std::string, std::string, std::less<>>;

/// The properties that are set on one element.
struct CascadedProperties {
    Properties values;
    /// The declarations that were dropped for a function that is not understood, and have no other in their place.
    Properties unread;
};

/// The rules of a document's <style> elements. It reads those inside @layer, and inside an @media or an @supports
/// that holds for a light screen. Other at-rules are ignored. One object serves one thread at a time.
class StyleSheet {
public:
    /// Appends the rules of a style sheet. Anything that cannot be parsed is skipped.
    void add(std::string_view css);
    /// Returns the properties that are set on the element itself by its presentation attributes, the matching rules
    /// and its `style` attribute, in CSS's order of precedence. Nothing is inherited here.
    [[nodiscard]] CascadedProperties cascade(const Element& element) const;

private:
    struct Declaration {
        std::string name;
        std::string value;
        bool important = false;
        bool is_valid = true;
    };
    struct Rule {
        Selector selector;
        std::size_t block = 0; ///< An index into `blocks_`.
    };

    static Declaration declaration_of(std::string name, std::string_view value, bool important);
    static std::vector<Declaration> parse_declarations(std::string_view text);
    /// `depth` is the number of at-rules around the text.
    void add_rules(std::string_view text, int depth);
    /// Returns the indices of the blocks that apply to the element, from the weakest to the strongest.
    [[nodiscard]] std::vector<std::size_t> matching_blocks(const Element& element) const;

    std::vector<std::vector<Declaration>> blocks_;             ///< The blocks of declarations, in document order.
    std::unordered_map<std::string, std::vector<Rule>> rules_; ///< The rules by their selector's key.
    mutable SiblingPlaces places_;
};

} // namespace epi
