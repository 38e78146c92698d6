#pragma once

#include "base/limits.hpp"

#include <libxml/tree.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace epi {

/// An element of an XmlDocument.
class Element {
public:
    explicit Element(const xmlNode* node) : node_(node) {}

    bool operator==(const Element&) const = default;
    /// Empty for elements of other vocabularies than SVG.
    [[nodiscard]] std::string_view name() const;
    /// In whatever vocabulary, and without a prefix.
    [[nodiscard]] std::string_view local_name() const;
    /// Those without a namespace, as names and values.
    [[nodiscard]] std::vector<std::pair<std::string_view, std::string_view>> attributes() const;
    /// Of any attribute without a namespace, and of xlink:href and xml:space.
    [[nodiscard]] std::optional<std::string_view> attribute(std::string_view name) const;
    [[nodiscard]] std::size_t line() const;
    [[nodiscard]] std::optional<Element> parent() const;
    [[nodiscard]] std::vector<Element> children() const;
    /// Of this element and all within it.
    [[nodiscard]] std::string text() const;
    /// The children with the runs of text between them.
    [[nodiscard]] std::vector<std::variant<std::string_view, Element>> content() const;
    /// Tells elements apart, for use as a key.
    [[nodiscard]] const void* identity() const { return node_; }

private:
    const xmlNode* node_;
};

/// Parses UTF-8 within the limits. Internal entities are expanded; nothing outside the text is ever opened.
class XmlDocument {
public:
    explicit XmlDocument(std::string_view text, std::size_t most_elements = limits::svg_elements);
    [[nodiscard]] Element root() const { return Element(xmlDocGetRootElement(document_.get())); }

private:
    std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document_{nullptr, xmlFreeDoc};
};

/// The name of the first element, without its prefix and in lower case. Empty for what is not XML.
std::string root_name(std::string_view text);

} // namespace epi
