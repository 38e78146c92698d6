// libxml2 builds the tree, and callbacks placed in front of its own enforce this program's limits. Entities must be
// expanded, because Illustrator's SVG uses them. To keep that safe, external entities are declared as empty, and each
// reference is charged its expanded size against a budget before libxml2 expands it.
#include "formats/xml.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include <algorithm>
#include <map>

namespace epi {
namespace {

std::string_view as_view(const xmlChar* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

std::string_view attribute_value(const xmlAttr& attribute) {
    return attribute.children == nullptr ? "" : as_view(attribute.children->content);
}

std::string_view without_xml_prefix(std::string_view name) {
    const std::size_t colon = name.find(':');
    return colon == npos ? name : name.substr(colon + 1);
}

/// The state that the parser's callbacks share: what has been used of each limit, and the first error.
struct XmlGuard {
    xmlParserCtxt* parser = nullptr;
    std::size_t entity_budget = 0; ///< The number of bytes that entities may still expand to.
    std::size_t max_elements = 0;
    std::size_t depth = 0;
    std::size_t elements = 0;
    std::map<std::string, std::size_t, std::less<>> entity_sizes; ///< The cached results of expanded_size().
    std::string error;
    int error_line = 0;

    static XmlGuard& from_context(void* context) {
        return *static_cast<XmlGuard*>(static_cast<xmlParserCtxt*>(context)->_private);
    }

    /// Only the first error is recorded, because later ones are usually its consequences.
    void record_error(std::string message) {
        if (!error.empty()) return;
        error = std::move(message);
        error_line = xmlSAX2GetLineNumber(parser);
    }

    /// `context` may differ from `parser`, because libxml2 parses the text of an entity with a parser of its own.
    void stop(void* context, std::string message) {
        record_error(std::move(message));
        xmlStopParser(static_cast<xmlParserCtxt*>(context));
    }

    /// Returns an upper bound on the length of an entity with all the entities in it expanded. The count stops early
    /// once it is over the budget. An entity that refers to itself counts as over the budget.
    std::size_t expanded_size(std::string_view name, std::size_t level) {
        constexpr std::size_t max_level = 16;
        const auto cached = entity_sizes.find(name);
        if (cached != entity_sizes.end()) return cached->second;
        const std::string key(name);
        const xmlEntity* entity = xmlGetDocEntity(parser->myDoc, reinterpret_cast<const xmlChar*>(key.c_str()));
        if (entity == nullptr) return 0;
        if (level > max_level) return entity_budget + 1;
        const std::string_view text = as_view(entity->content);
        std::size_t size = text.size();
        std::size_t ampersand = text.find('&');
        while (ampersand != npos && size <= entity_budget) {
            const std::size_t name_start = ampersand + 1;
            const std::size_t name_end = text.find_first_of(";&", name_start);
            size += expanded_size(text.substr(name_start, name_end - name_start), level + 1);
            ampersand = text.find('&', name_start);
        }
        entity_sizes[key] = size;
        return size;
    }
};

/// Declares external entities and parameter entities as empty internal ones, so that nothing is ever opened for them.
void on_entity_declaration(void* context, const xmlChar* name, int type, const xmlChar* /*public_id*/,
                           const xmlChar* /*system_id*/, xmlChar* content) {
    xmlChar empty = 0;
    const bool is_parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    const int safe_type = is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY;
    xmlChar* const safe_content = type == XML_INTERNAL_GENERAL_ENTITY ? content : &empty;
    xmlSAX2EntityDecl(context, name, safe_type, nullptr, nullptr, safe_content);
    // An earlier entity may refer to this one, and so has grown.
    XmlGuard::from_context(context).entity_sizes.clear();
}

xmlEntity* on_entity_reference(void* context, const xmlChar* name) {
    XmlGuard& guard = XmlGuard::from_context(context);
    const std::size_t size = guard.expanded_size(as_view(name), 0);
    if (size > guard.entity_budget) {
        guard.stop(context,
                   fmt::format("the entity '{}' refers to itself or expands beyond the limit", excerpt(as_view(name))));
        return nullptr;
    }
    guard.entity_budget -= size;
    return xmlSAX2GetEntity(context, name);
}

void on_element_start(void* context, const xmlChar* name, const xmlChar* prefix, const xmlChar* uri,
                      int namespace_count, const xmlChar** namespaces, int attribute_count, int defaulted,
                      const xmlChar** attributes) {
    XmlGuard& guard = XmlGuard::from_context(context);
    ++guard.depth;
    ++guard.elements;
    if (guard.depth > limits::nesting)
        guard.stop(context, fmt::format("nested deeper than the limit of {} levels", limits::nesting));
    else if (guard.elements > guard.max_elements)
        guard.stop(context, fmt::format("more than the limit of {} elements", grouped(guard.max_elements)));
    else
        xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces, attribute_count, defaulted,
                              attributes);
}

void on_element_end(void* context, const xmlChar* name, const xmlChar* prefix, const xmlChar* uri) {
    --XmlGuard::from_context(context).depth;
    xmlSAX2EndElementNs(context, name, prefix, uri);
}

void install_xml_callbacks(xmlSAXHandler& handler) {
    handler.entityDecl = on_entity_declaration;
    handler.getEntity = on_entity_reference;
    handler.startElementNs = on_element_start;
    handler.endElementNs = on_element_end;
    handler.externalSubset = nullptr;
    // The error's type is `auto` because newer versions of libxml2 make it const.
    handler.serror = [](void* context, auto* error) {
        if (error->level != XML_ERR_FATAL || error->message == nullptr) return;
        const std::string_view first_line = split(error->message, '\n').front();
        XmlGuard::from_context(context).record_error(fmt::format("the XML is broken or cut off: {}", first_line));
    };
}

} // namespace

XmlDocument::XmlDocument(std::string_view text, std::size_t max_elements) {
    constexpr std::size_t base_entity_budget = std::size_t{8} << 20U;
    constexpr std::size_t entity_budget_per_byte = 4;
    if (text.size() > limits::document_bytes)
        throw Error("larger than the limit of {} MiB for XML", limits::document_bytes >> 20U);
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(xmlNewParserCtxt(), xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    XmlGuard guard{.parser = parser.get(),
                   .entity_budget = base_entity_budget + entity_budget_per_byte * text.size(),
                   .max_elements = max_elements};
    parser->_private = &guard;
    install_xml_callbacks(*parser->sax);

    // XML allows nothing before its declaration, but pasted text often begins with blank lines.
    const std::size_t start = std::min(text.size(), text.find('<'));
    const std::string_view xml = text.substr(start);
    const int options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC |
                        XML_PARSE_BIG_LINES | XML_PARSE_NOCDATA;
    document_.reset(
        xmlCtxtReadMemory(parser.get(), xml.data(), static_cast<int>(xml.size()), nullptr, "UTF-8", options));
    *skipped_lines_ = line_at(text, start) - 1;
    if (!guard.error.empty())
        throw error_at(static_cast<std::size_t>(guard.error_line) + *skipped_lines_, "{}", guard.error);
    if (!document_ || xmlDocGetRootElement(document_.get()) == nullptr) throw Error("the XML has no elements");
    document_->_private = skipped_lines_.get();
}

std::string_view Element::name() const {
    const bool is_svg =
        node_->ns == nullptr || node_->ns->href == nullptr || as_view(node_->ns->href) == "http://www.w3.org/2000/svg";
    return is_svg ? as_view(node_->name) : "";
}

std::string_view Element::local_name() const {
    // libxml2 leaves a prefix in the name if the document never declared it.
    return without_xml_prefix(as_view(node_->name));
}

std::optional<std::string_view> Element::attribute(std::string_view name) const {
    for (const xmlAttr* attribute = node_->properties; attribute != nullptr; attribute = attribute->next) {
        const std::string_view stored_name = as_view(attribute->name);
        // The xlink prefix stays in the name if the document never declared it.
        const bool matches = stored_name == name || (name == "href" && stored_name == "xlink:href");
        if (matches && (attribute->ns == nullptr || name == "href" || name == "space"))
            return attribute_value(*attribute);
    }
    return std::nullopt;
}

std::vector<std::pair<std::string_view, std::string_view>> Element::attributes() const {
    std::vector<std::pair<std::string_view, std::string_view>> all;
    for (const xmlAttr* attribute = node_->properties; attribute != nullptr; attribute = attribute->next)
        if (attribute->ns == nullptr) all.emplace_back(as_view(attribute->name), attribute_value(*attribute));
    return all;
}

std::vector<std::variant<std::string_view, Element>> Element::content() const {
    std::vector<std::variant<std::string_view, Element>> parts;
    for (const xmlNode* child = node_->children; child != nullptr; child = child->next) {
        if (child->type == XML_ELEMENT_NODE) parts.emplace_back(Element(child));
        if (child->type == XML_TEXT_NODE) parts.emplace_back(as_view(child->content));
    }
    return parts;
}

std::size_t Element::line() const {
    const std::size_t skipped_lines = *static_cast<const std::size_t*>(node_->doc->_private);
    return static_cast<std::size_t>(std::max(1L, xmlGetLineNo(node_))) + skipped_lines;
}

std::optional<Element> Element::parent() const {
    if (node_->parent == nullptr || node_->parent->type != XML_ELEMENT_NODE) return std::nullopt;
    return Element(node_->parent);
}

std::vector<Element> Element::children() const {
    std::vector<Element> elements;
    for (const xmlNode* child = node_->children; child != nullptr; child = child->next)
        if (child->type == XML_ELEMENT_NODE) elements.emplace_back(child);
    return elements;
}

std::string Element::text() const {
    const std::unique_ptr<xmlChar, xmlFreeFunc> content(xmlNodeGetContent(node_), xmlFree);
    return std::string(as_view(content.get()));
}

std::string xml_root_name(std::string_view text) {
    if (!trim(text).starts_with('<')) return {};
    for (std::size_t bracket = text.find('<'); bracket != npos; bracket = text.find('<', bracket + 1)) {
        const std::string_view tag = text.substr(bracket + 1);
        // A comment may hold tags, so the search goes on from its end.
        if (tag.starts_with("!--")) bracket = std::min(text.size() - 1, text.find("-->", bracket));
        if (tag.empty() || !is_letter(tag.front())) continue;
        const std::string_view name = tag.substr(0, tag.find_first_of(" \t\n/>"));
        return lower(without_xml_prefix(name));
    }
    return {};
}

} // namespace epi
