// An element's style starts as a copy of its parent's, and the cascaded properties then override it. The two tables
// of properties are shared pointers, so an element that sets no inheritable property shares its parent's table.
#include "formats/svg/style.hpp"
#include "base/css_text.hpp"
#include "base/text.hpp"
#include "formats/svg/properties.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr Colour default_svg_colour = Colour::hex(0);
constexpr std::size_t max_css_variables = 256;

bool is_zero_or_negative(std::string_view text) {
    const auto number = take_number(text);
    return number && *number <= 0;
}

/// Replaces each "var(--name, fallback)". Returns nothing if a variable is missing, refers to itself, or grows too
/// long.
std::optional<std::string> substitute_variables(std::string text, const Properties& variables) {
    constexpr std::string_view prefix = "var(";
    constexpr int max_substitutions = 64;
    constexpr std::size_t max_length = 1 << 16;
    for (int count = 0; count <= max_substitutions && text.size() <= max_length; ++count) {
        const std::size_t start = text.find(prefix);
        if (start == npos) return text;
        std::string_view arguments = std::string_view(text).substr(start + prefix.size());
        arguments = arguments.substr(0, find_outside_brackets(arguments, ")"));
        const std::size_t comma = arguments.find(',');
        const auto found = variables.find(trim(arguments.substr(0, comma)));
        if (found == variables.end() && comma == npos) break;
        const std::string value(found != variables.end() ? found->second : trim(arguments.substr(comma + 1)));
        text.replace(start, prefix.size() + arguments.size() + 1, value);
    }
    return std::nullopt;
}

Point parse_transform_origin(std::string_view text, const LengthContext& lengths) {
    const auto parts = words(text);
    const auto coordinate = [&](std::size_t index, LengthContext::Axis axis) {
        std::string_view part = index < parts.size() ? parts[index] : "center";
        if (part == "center") part = "50%";
        if (part == "right" || part == "bottom") part = "100%";
        // "left" and "top" are not lengths, so they give 0.
        return lengths.resolve(part, axis).value_or(0);
    };
    return {coordinate(0, LengthContext::Axis::x), coordinate(1, LengthContext::Axis::y)};
}

/// Returns true for the properties in Style::inherited. Those that are fields of Style are inherited by copying.
bool is_inherited(std::string_view name) {
    constexpr auto prefixes = std::to_array<std::string_view>(
        {"clip-rule", "direction", "dominant-baseline", "fill-", "font-", "letter-spacing", "marker-", "paint-order",
         "stroke-", "text-anchor", "white-space", "word-spacing"});
    return std::ranges::any_of(prefixes, [name](std::string_view prefix) { return name.starts_with(prefix); });
}

/// Replaces var() and the keywords `inherit`, `initial` and `unset` by values. A property that is left with no valid
/// value is removed, so that it is inherited or has its default.
void resolve_references(Properties& properties, const Properties& variables, const Style& parent) {
    for (auto& [name, value] : properties) {
        if (name.starts_with("--")) continue;
        if (value.find("var(") != npos)
            value = checked_value(name, trim(substitute_variables(value, variables).value_or(""))).value_or("unset");
        if (value == "initial") value = initial_value(name);
        if (value == "inherit") value = parent.get(name).empty() || is_inherited(name) ? "unset" : parent.get(name);
    }
    std::erase_if(properties, [](const auto& property) { return property.second == "unset"; });
}

/// Expands `marker`, and `font` as in "italic bold 12px/14px Some Family, serif". A property that is already set
/// keeps its value.
void expand_shorthands(Properties& properties) {
    const auto marker = properties.find("marker");
    if (marker != properties.end())
        for (const char* name : {"marker-start", "marker-mid", "marker-end"}) properties.emplace(name, marker->second);

    const auto font = properties.find("font");
    if (font == properties.end()) return;
    const std::string_view value = font->second;
    for (const std::string_view word : words(value)) {
        if (word == "italic" || word == "oblique") properties.emplace("font-style", word);
        if (word == "bold" || parse_number(word)) {
            properties.emplace("font-weight", word);
        } else if (is_digit(word.front()) || word.front() == '.') {
            // A number with a unit is the size, and everything after it is the family.
            const auto word_end = static_cast<std::size_t>(word.end() - value.begin());
            properties.emplace("font-size", word.substr(0, word.find('/')));
            properties.emplace("font-family", value.substr(word_end));
            return;
        }
    }
}

double computed_font_size(std::string_view value, double parent_size) {
    constexpr auto keywords = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"xx-small", "9"},
        {"x-small", "10"},
        {"small", "13"},
        {"medium", "16"},
        {"large", "18"},
        {"x-large", "24"},
        {"xx-large", "32"},
        {"smaller", "83%"},
        {"larger", "120%"},
    });
    for (const auto& [keyword, size] : keywords)
        if (value == keyword) value = size;
    const LengthContext lengths = LengthContext::relative_to(parent_size, parent_size);
    return lengths.resolve(value, LengthContext::Axis::x).value_or(parent_size);
}

/// Returns the parent's inheritable properties, overridden by those in `cascaded`.
std::shared_ptr<const Properties> inheritable_properties(const Properties& cascaded, const Style& parent) {
    std::shared_ptr<Properties> copy;
    for (const auto& [name, value] : cascaded) {
        if (!is_inherited(name)) continue;
        if (!copy) copy = std::make_shared<Properties>(parent.inherited ? *parent.inherited : Properties());
        (*copy)[name] = value;
    }
    if (!copy) return parent.inherited;
    return copy;
}

} // namespace

std::string_view Style::get(std::string_view property) const {
    const Properties* const properties = is_inherited(property) ? inherited.get() : cascaded.get();
    if (properties == nullptr) return {};
    const auto found = properties->find(property);
    return found == properties->end() ? std::string_view() : found->second;
}

std::optional<Colour> Style::colour(std::string_view value) const {
    return parse_css_colour(plain_colour_in(value), colours);
}

float Style::opacity(std::string_view property) const {
    std::string_view text = get(property);
    double value = take_number(text).value_or(1);
    if (text.starts_with('%')) value /= 100;
    return value < 1 ? static_cast<float>(std::max(value, 0.0)) : 1;
}

void SvgIndex::add(const Element& element) {
    if (const auto id = element.attribute("id")) ids_.emplace(*id, element);
    if (element.name() == "style") sheet_.add(element.text());
    for (const Element& child : element.children()) add(child);
}

std::optional<Element> SvgIndex::find(std::string_view reference) const {
    reference = trim(reference);
    if (!reference.starts_with('#')) return std::nullopt;
    const auto found = ids_.find(reference.substr(1));
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Element> SvgIndex::find_url(std::string_view value) const {
    constexpr std::string_view prefix = "url(";
    if (!value.starts_with(prefix)) return std::nullopt;
    const auto parts = words(value.substr(prefix.size()), "\"') ");
    return parts.empty() ? std::nullopt : find(parts.front());
}

Style SvgIndex::definition_style(const Element& element, const Style& referrer) const {
    const auto parent = element.parent();
    Style parent_style = parent ? definition_style(*parent, referrer) : Style();
    parent_style.displayed = true;
    parent_style.lengths.viewport = referrer.lengths.viewport;
    parent_style.to_canvas = referrer.to_canvas;
    return style_of(element, parent_style);
}

Style SvgIndex::style_of(const Element& element, const Style& parent) const {
    CascadedProperties own = sheet_.cascade(element);
    Style style = parent;
    for (const auto& [name, value] : own.values)
        if (name.starts_with("--") && style.variables.size() < max_css_variables) style.variables[name] = value;
    resolve_references(own.values, style.variables, parent);
    expand_shorthands(own.values);
    const auto cascaded = std::make_shared<const Properties>(std::move(own.values));
    style.cascaded = cascaded;
    style.inherited = inheritable_properties(*cascaded, parent);
    style.unread = std::move(own.unread);

    // This gives nothing for a property that keeps the parent's value.
    const auto specified = [&](std::string_view name) -> std::optional<std::string_view> {
        const auto found = cascaded->find(name);
        if (found == cascaded->end() || found->second.empty()) return std::nullopt;
        return found->second;
    };
    // A drawing that allows both schemes is read in the light one.
    if (const auto value = specified("color-scheme"))
        style.colours.is_dark = value->find("dark") != npos && value->find("light") == npos;
    if (const auto value = specified("fill")) style.fill = *value;
    if (const auto value = specified("stroke")) style.stroke = *value;
    if (const auto value = specified("color")) style.colours.current = style.colour(*value);
    if (const auto value = specified("display")) style.displayed = lower(*value) != "none";
    if (const auto value = specified("opacity")) style.displayed = style.displayed && !is_zero_or_negative(*value);
    if (const auto value = specified("visibility")) style.visible = *value == "visible";
    if (const auto value = specified("fill-opacity")) style.zero_fill_opacity = is_zero_or_negative(*value);
    if (const auto value = specified("stroke-opacity")) style.zero_stroke_opacity = is_zero_or_negative(*value);
    if (const auto value = specified("stroke-width")) style.zero_stroke_width = is_zero_or_negative(*value);
    if (const auto value = specified("font-size"))
        style.lengths.font_size = computed_font_size(*value, parent.lengths.font_size);
    Point origin;
    if (const auto value = specified("transform-origin")) origin = parse_transform_origin(*value, style.lengths);
    if (const auto value = specified("transform"))
        style.to_canvas =
            style.to_canvas * Affine::translation(origin) * parse_transform(*value) * Affine::translation(-origin);
    return style;
}

const std::vector<GradientStop>& SvgIndex::stops_of(const Element& gradient) const {
    const auto [entry, is_new] = stops_.try_emplace(gradient.identity());
    std::vector<GradientStop>& stops = entry->second;
    if (!is_new) return stops;
    const Style gradient_style = definition_style(gradient, {});
    for (const Element& stop : gradient.children()) {
        if (stop.name() != "stop") continue;
        const Style style = style_of(stop, gradient_style);
        const double offset =
            LengthContext::relative_to(1).resolve(stop.attribute("offset"), LengthContext::Axis::x).value_or(0);
        // SVG raises an offset that is less than the one before it.
        const double least_offset = stops.empty() ? 0 : stops.back().offset;
        stops.push_back({.offset = static_cast<float>(std::clamp(offset, least_offset, 1.0)),
                         .colour = style.colour(style.get("stop-color")).value_or(default_svg_colour),
                         .opacity = style.opacity("stop-opacity")});
    }
    return stops;
}

Colour SvgIndex::first_stop_colour(const Element& gradient) const {
    const std::vector<GradientStop>& stops = stops_of(HrefChain(*this, gradient).owner_of_content());
    return stops.empty() ? default_svg_colour : stops.front().colour;
}

std::optional<Colour> SvgIndex::colour_of(std::string_view paint, const Style& style) const {
    if (const auto server = find_url(paint)) return first_stop_colour(*server);
    if (lower(plain_colour_in(paint)) == "none") return std::nullopt;
    Colour colour = style.colour(paint).value_or(default_svg_colour);
    if (!colour.visible()) return std::nullopt;
    colour.alpha = 255;
    return colour;
}

HrefChain::HrefChain(const SvgIndex& index, const Element& first) : elements_{first} {
    constexpr std::size_t max_length = 8;
    while (elements_.size() < max_length) {
        const auto next = index.find_href(elements_.back());
        if (!next) break;
        elements_.push_back(*next);
    }
}

const Element& HrefChain::owner_of(std::string_view attribute) const {
    for (const Element& element : elements_)
        if (element.attribute(attribute)) return element;
    return elements_.front();
}

const Element& HrefChain::owner_of_content() const {
    const auto is_content = [](const Element& child) {
        const std::string_view name = child.name();
        return !name.empty() && name != "title" && name != "desc" && name != "metadata" && !name.starts_with("animate");
    };
    for (const Element& element : elements_)
        if (std::ranges::any_of(element.children(), is_content)) return element;
    return elements_.front();
}

std::string_view HrefChain::get(std::string_view attribute, std::string_view fallback) const {
    return trim(owner_of(attribute).attribute(attribute).value_or(fallback));
}

bool refers_within_file(std::string_view value) {
    const auto parts = words(value, "(\"' ");
    return parts.size() > 1 && parts[0] == "url" && parts[1].starts_with('#');
}

} // namespace epi
