// A small read-only view of XML, on libxml2, for the SVG, GPX, TCX and KML readers.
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

/// A handle to an element of an XmlDocument. It is valid while the document lives, and so are the views it returns.
class Element {
public:
    explicit Element(const xmlNode* node) : node_(node) {}

    bool operator==(const Element&) const = default;
    /// Returns the name if the element is in the SVG namespace or in none. Otherwise returns "".
    [[nodiscard]] std::string_view name() const;
    /// Returns the name without its prefix, in whatever namespace the element is.
    [[nodiscard]] std::string_view local_name() const;
    /// Returns the name and the value of each attribute that has no namespace.
    [[nodiscard]] std::vector<std::pair<std::string_view, std::string_view>> attributes() const;
    /// Returns the value of an attribute that has no namespace. "href" also finds xlink:href, and "space" xml:space.
    [[nodiscard]] std::optional<std::string_view> attribute(std::string_view name) const;
    /// Returns the line of the start tag, counted from 1.
    [[nodiscard]] std::size_t line() const;
    /// Returns nothing for the root.
    [[nodiscard]] std::optional<Element> parent() const;
    [[nodiscard]] std::vector<Element> children() const;
    /// Returns the text of this element and of all its descendants, joined in document order.
    [[nodiscard]] std::string text() const;
    /// Returns the child elements and the runs of text between them, in document order.
    [[nodiscard]] std::vector<std::variant<std::string_view, Element>> content() const;
    /// Returns a value that is different for each element, for use as a key.
    [[nodiscard]] const void* identity() const { return node_; }

private:
    const xmlNode* node_;
};

/// A parsed XML document. Internal entities are expanded, and nothing outside the text is ever opened.
class XmlDocument {
public:
    /// `text` is UTF-8, whatever its declaration says. Throws Error if it is not well formed, or is beyond the limits
    /// on size, nesting, entity expansion or the number of elements.
    explicit XmlDocument(std::string_view text, std::size_t max_elements = limits::svg_elements);
    [[nodiscard]] Element root() const { return Element(xmlDocGetRootElement(document_.get())); }

private:
    /// The lines before the first tag, which the parser never sees. Elements find this through the document.
    std::unique_ptr<std::size_t> skipped_lines_ = std::make_unique<std::size_t>();
    std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document_{nullptr, xmlFreeDoc};
};

/// Returns the name of the first element, in lower case and without its prefix, or "" if the text is not XML.
/// It does not parse the document, so it is cheap enough for recognising a format.
std::string xml_root_name(std::string_view text);

} // namespace epi
