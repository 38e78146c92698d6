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

std::string_view view(const xmlChar* text) {
    return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

/// Watches the parser through its callbacks, and stops it at the first fault or limit.
struct Guard {
    xmlParserCtxt* parser = nullptr;
    std::size_t entity_budget = 0;
    std::size_t most_elements = 0;
    std::size_t depth = 0;
    std::size_t elements = 0;
    std::map<std::string, std::size_t, std::less<>> entity_sizes;
    std::string fault;
    int fault_line = 0;

    static Guard& of(void* context) { return *static_cast<Guard*>(static_cast<xmlParserCtxt*>(context)->_private); }

    void note(std::string message) {
        if (!fault.empty()) return;
        fault = std::move(message);
        fault_line = xmlSAX2GetLineNumber(parser);
    }
    void stop(void* context, std::string message) {
        note(std::move(message));
        xmlStopParser(static_cast<xmlParserCtxt*>(context));
    }

    /// The length of an entity with all those in it expanded, as far as it is within the budget.
    std::size_t expanded_size(std::string_view name, std::size_t level) {
        if (const auto known = entity_sizes.find(name); known != entity_sizes.end()) return known->second;
        const xmlEntity* entity =
            xmlGetDocEntity(parser->myDoc, reinterpret_cast<const xmlChar*>(std::string(name).c_str()));
        if (entity == nullptr) return 0;
        if (level > 16) return entity_budget + 1;
        const std::string_view text = view(entity->content);
        std::size_t size = text.size();
        for (std::size_t at = text.find('&'); at != std::string_view::npos && size <= entity_budget;
             at = text.find('&', at + 1))
            size += expanded_size(text.substr(at + 1, text.find_first_of(";&", at + 1) - at - 1), level + 1);
        return entity_sizes[std::string(name)] = size;
    }
};

void declare_entity(void* context, const xmlChar* name, int type, const xmlChar* /*public_id*/,
                    const xmlChar* /*system_id*/, xmlChar* content) {
    xmlChar nothing = 0;
    const bool parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    xmlSAX2EntityDecl(context, name, parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY, nullptr,
                      nullptr, type == XML_INTERNAL_GENERAL_ENTITY ? content : &nothing);
    Guard::of(context).entity_sizes.clear();
}

xmlEntity* find_entity(void* context, const xmlChar* name) {
    Guard& guard = Guard::of(context);
    const std::size_t size = guard.expanded_size(view(name), 0);
    if (size > guard.entity_budget) {
        guard.stop(context,
                   fmt::format("the entity '{}' refers to itself or expands beyond the limit", excerpt(view(name))));
        return nullptr;
    }
    guard.entity_budget -= size;
    return xmlSAX2GetEntity(context, name);
}

void start_element(void* context, const xmlChar* name, const xmlChar* prefix, const xmlChar* uri, int namespace_count,
                   const xmlChar** namespaces, int attribute_count, int defaulted, const xmlChar** attributes) {
    Guard& guard = Guard::of(context);
    if (++guard.depth > limits::nesting)
        guard.stop(context, fmt::format("nested deeper than the limit of {} levels", limits::nesting));
    else if (++guard.elements > guard.most_elements)
        guard.stop(context, fmt::format("more than the limit of {} elements", grouped(guard.most_elements)));
    else
        xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces, attribute_count, defaulted,
                              attributes);
}

void end_element(void* context, const xmlChar* name, const xmlChar* prefix, const xmlChar* uri) {
    --Guard::of(context).depth;
    xmlSAX2EndElementNs(context, name, prefix, uri);
}

} // namespace

XmlDocument::XmlDocument(std::string_view text, std::size_t most_elements) {
    if (text.size() > limits::svg_bytes)
        throw Error("larger than the limit of {} MiB for XML", limits::svg_bytes >> 20U);
    const std::size_t start = std::min(text.size(), text.find('<'));
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser(xmlNewParserCtxt(), xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    Guard guard{.parser = parser.get(),
                .entity_budget = (std::size_t{8} << 20U) + 4 * text.size(),
                .most_elements = most_elements};
    parser->_private = &guard;
    xmlSAXHandler& handler = *parser->sax;
    handler.entityDecl = declare_entity;
    handler.getEntity = find_entity;
    handler.startElementNs = start_element;
    handler.endElementNs = end_element;
    handler.externalSubset = nullptr;
    handler.serror = [](void* context, auto* error) {
        if (error->level == XML_ERR_FATAL && error->message != nullptr)
            Guard::of(context).note(
                fmt::format("the XML is broken or cut off: {}", split(error->message, '\n').front()));
    };
    const int options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC |
                        XML_PARSE_BIG_LINES | XML_PARSE_NOCDATA;
    document_.reset(xmlCtxtReadMemory(parser.get(), text.data() + start, static_cast<int>(text.size() - start), nullptr,
                                      "UTF-8", options));
    if (!guard.fault.empty())
        throw error_at(static_cast<std::size_t>(guard.fault_line) + line_at(text, start) - 1, "{}", guard.fault);
    if (!document_ || xmlDocGetRootElement(document_.get()) == nullptr) throw Error("the XML has no elements");
}

std::string_view Element::name() const {
    const bool svg =
        node_->ns == nullptr || node_->ns->href == nullptr || view(node_->ns->href) == "http://www.w3.org/2000/svg";
    return svg ? view(node_->name) : "";
}

std::optional<std::string_view> Element::attribute(std::string_view name) const {
    for (const xmlAttr* attribute = node_->properties; attribute != nullptr; attribute = attribute->next) {
        const std::string_view own = view(attribute->name);
        const bool named = own == name || (name == "href" && own == "xlink:href"); // the prefix may be undeclared
        if (named && (attribute->ns == nullptr || name == "href" || name == "space"))
            return attribute->children == nullptr ? "" : view(attribute->children->content);
    }
    return std::nullopt;
}

std::string_view Element::local_name() const {
    const std::string_view name = view(node_->name);
    return name.substr(name.find(':') + 1); // a prefix that was never declared stays in the name
}

std::vector<std::pair<std::string_view, std::string_view>> Element::attributes() const {
    std::vector<std::pair<std::string_view, std::string_view>> all;
    for (const xmlAttr* attribute = node_->properties; attribute != nullptr; attribute = attribute->next)
        if (attribute->ns == nullptr)
            all.emplace_back(view(attribute->name),
                             attribute->children == nullptr ? "" : view(attribute->children->content));
    return all;
}

std::vector<std::variant<std::string_view, Element>> Element::content() const {
    std::vector<std::variant<std::string_view, Element>> parts;
    for (const xmlNode* child = node_->children; child != nullptr; child = child->next) {
        if (child->type == XML_ELEMENT_NODE) parts.emplace_back(Element(child));
        if (child->type == XML_TEXT_NODE) parts.emplace_back(view(child->content));
    }
    return parts;
}

std::string root_name(std::string_view text) {
    if (!trim(text).starts_with('<')) return {};
    for (std::size_t open = text.find('<'); open != npos; open = text.find('<', open + 1)) {
        const std::string_view tag = text.substr(open + 1);
        if (tag.starts_with("!--")) open = std::min(text.size() - 1, text.find("-->", open));
        if (tag.empty() || !is_letter(tag.front())) continue;
        const std::string_view name = tag.substr(0, tag.find_first_of(" \t\n/>"));
        return lower(name.substr(name.find(':') + 1));
    }
    return {};
}

std::size_t Element::line() const {
    return static_cast<std::size_t>(std::max(1L, xmlGetLineNo(node_)));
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
    return std::string(view(content.get()));
}

} // namespace epi
