#pragma once

#include <libxml/tree.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// An element of an XmlDocument.
class Element {
public:
    explicit Element(const xmlNode* node) : node_(node) {}

    bool operator==(const Element&) const = default;
    /// Empty for elements of other vocabularies than SVG.
    [[nodiscard]] std::string_view name() const;
    /// Of any attribute without a namespace, and of XLink's.
    [[nodiscard]] std::optional<std::string_view> attribute(std::string_view name) const;
    [[nodiscard]] std::size_t line() const;
    [[nodiscard]] std::optional<Element> parent() const;
    [[nodiscard]] std::vector<Element> children() const;
    /// Of this element and all within it.
    [[nodiscard]] std::string text() const;

private:
    const xmlNode* node_;
};

/// Parses UTF-8 within the limits. Internal entities are expanded; nothing outside the text is ever opened.
class XmlDocument {
public:
    explicit XmlDocument(std::string_view text);
    [[nodiscard]] Element root() const { return Element(xmlDocGetRootElement(document_.get())); }

private:
    std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document_{nullptr, xmlFreeDoc};
};

} // namespace epi
