// An element's style starts as a copy of its parent's, and the cascaded properties then override it. The two tables
// of properties are shared pointers, so an element that sets no inheritable property shares its parent's table.
#include "formats/svg/style.hpp"
#include "base/text.hpp"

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

/// Returns the value of "var(--name, fallback)". Any other text is returned unchanged.
std::string_view substitute_variable(std::string_view text, const Properties& variables) {
    constexpr std::string_view prefix = "var(";
    if (!text.starts_with(prefix) || !text.ends_with(')')) return text;
    text.remove_prefix(prefix.size());
    text.remove_suffix(1);
    const std::size_t comma = text.find(',');
    const auto found = variables.find(lower(trim(text.substr(0, comma))));
    if (found != variables.end()) return found->second;
    return comma == npos ? "inherit" : trim(text.substr(comma + 1));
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
        if (!is_inherited(name) || value == "inherit") continue;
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
    return found == properties->end() ? "" : substitute_variable(found->second, variables);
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
    const auto cascaded = std::make_shared<Properties>(sheet_.cascade(element));
    expand_shorthands(*cascaded);
    Style style = parent;
    style.cascaded = cascaded;
    style.inherited = inheritable_properties(*cascaded, parent);
    for (const auto& [name, value] : *cascaded)
        if (name.starts_with("--") && style.variables.size() < max_css_variables) style.variables[name] = value;

    // This gives nothing for a property that keeps the parent's value.
    const auto specified = [&](std::string_view name) -> std::optional<std::string_view> {
        const auto found = cascaded->find(name);
        if (found == cascaded->end()) return std::nullopt;
        const std::string_view value = substitute_variable(found->second, style.variables);
        if (value.empty() || value == "inherit") return std::nullopt;
        return value;
    };
    if (const auto value = specified("fill")) style.fill = *value;
    if (const auto value = specified("stroke")) style.stroke = *value;
    if (const auto value = specified("color")) style.color = *value;
    if (const auto value = specified("display")) style.displayed = lower(*value) != "none";
    if (const auto value = specified("opacity")) style.displayed = style.displayed && !is_zero_or_negative(*value);
    if (const auto value = specified("visibility"))
        style.visible = lower(*value) != "hidden" && lower(*value) != "collapse";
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

Colour SvgIndex::first_stop_colour(Element gradient) const {
    for (std::size_t visited = 0; visited < max_gradient_chain; ++visited) {
        for (const Element& stop : gradient.children())
            if (stop.name() == "stop")
                return parse_colour(sheet_.cascade(stop)["stop-color"]).value_or(default_svg_colour);
        gradient = find_href(gradient).value_or(gradient);
    }
    return default_svg_colour;
}

std::optional<Colour> SvgIndex::colour_of(std::string_view paint, const Style& style) const {
    if (paint.starts_with("url(")) {
        if (const auto server = find_url(paint)) return first_stop_colour(*server);
        // A fallback colour may follow the reference.
        paint = trim(paint.substr(paint.find(')') + 1));
    }
    const std::string word = lower(paint);
    if (word == "none") return std::nullopt;
    Colour colour = parse_colour(word == "currentcolor" ? style.color : word).value_or(default_svg_colour);
    if (!colour.visible()) return std::nullopt;
    colour.alpha = 255;
    return colour;
}

} // namespace epi
