#pragma once

#include "formats/xml.hpp"

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

namespace epi {

using Properties = std::map<std::string, std::string, std::less<>>;

/// Rules with type, class, id and attribute selectors, alone or as descendants and children. Others are ignored.
class StyleSheet {
public:
    void add(std::string_view css);
    /// The element's own properties: its attributes, the rules and its `style`, by CSS's order of precedence.
    [[nodiscard]] Properties cascade(const Element& element) const;

private:
    struct Declaration {
        std::string name;
        std::string value;
        bool important = false;
    };
    struct Compound {
        std::vector<std::string> tests; ///< "rect", ".class", "#id" or "[name=value"
        bool child = false;             ///< of the compound before, not just its descendant
    };
    struct Rule {
        std::vector<Compound> selector;
        std::size_t specificity = 0;
        std::size_t block = 0;
    };

    static std::vector<Declaration> parse_declarations(std::string_view text);
    static bool matches(const Rule& rule, Element element);
    void add_selector(std::string_view text);

    std::vector<std::vector<Declaration>> blocks_;
    std::unordered_map<std::string, std::vector<Rule>> rules_; ///< by one test of their last compound
};

} // namespace epi
