#include "input/svg_style.hpp"
#include "base/text.hpp"

namespace epi {
namespace {

constexpr Colour black = Colour::hex(0);
constexpr std::size_t most_variables = 256;

bool is_zero(std::string_view text) {
    return take_number(text).value_or(1) <= 0;
}

/// The value of var(--name, fallback), or the text itself.
std::string_view resolved(std::string_view text, const Properties& variables) {
    if (!text.starts_with("var(") || !text.ends_with(')')) return text;
    const std::string_view inner = text.substr(4, text.size() - 5);
    const std::size_t comma = inner.find(',');
    if (const auto found = variables.find(lower(trim(inner.substr(0, comma)))); found != variables.end())
        return found->second;
    return comma == std::string_view::npos ? "inherit" : trim(inner.substr(comma + 1));
}

Point origin_of(std::string_view text, const Measure& measure) {
    const auto parts = words(text);
    const auto along = [&](std::size_t index, Measure::Axis axis) {
        const std::string_view part = index < parts.size() && parts[index] != "center" ? parts[index] : "50%";
        return measure.length(part == "right" || part == "bottom" ? "100%" : part, axis).value_or(0);
    };
    return {along(0, Measure::Axis::x), along(1, Measure::Axis::y)};
}

} // namespace

void SvgIndex::add(const Element& element) {
    if (const auto id = element.attribute("id")) ids_.emplace(*id, element);
    if (element.name() == "style") sheet_.add(element.text());
    for (const Element& child : element.children()) add(child);
}

std::optional<Element> SvgIndex::find(std::string_view reference) const {
    reference = trim(reference);
    const auto found = reference.starts_with('#') ? ids_.find(reference.substr(1)) : ids_.end();
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
}

Style SvgIndex::style_of(const Element& element, const Style& parent) const {
    const Properties own = sheet_.cascade(element);
    Style style = parent;
    for (const auto& [name, value] : own)
        if (name.starts_with("--") && style.variables.size() < most_variables) style.variables[name] = value;
    const auto with = [&](std::string_view name, const auto& use) {
        const auto found = own.find(name);
        const std::string_view value = found == own.end() ? "" : resolved(found->second, style.variables);
        if (!value.empty() && value != "inherit") use(value);
    };
    with("fill", [&](auto value) { style.fill = value; });
    with("stroke", [&](auto value) { style.stroke = value; });
    with("color", [&](auto value) { style.color = value; });
    with("display", [&](auto value) { style.displayed = lower(value) != "none"; });
    with("opacity", [&](auto value) { style.displayed = style.displayed && !is_zero(value); });
    with("visibility", [&](auto value) { style.visible = lower(value) != "hidden" && lower(value) != "collapse"; });
    with("fill-opacity", [&](auto value) { style.clear_fill = is_zero(value); });
    with("stroke-opacity", [&](auto value) { style.clear_stroke = is_zero(value); });
    with("stroke-width", [&](auto value) { style.thin_stroke = is_zero(value); });
    with("font-size", [&](auto value) {
        const double inherited = parent.measure.font_size;
        style.measure.font_size =
            Measure{{inherited, inherited}, inherited}.length(value, Measure::Axis::x).value_or(inherited);
    });
    Point origin;
    with("transform-origin", [&](auto value) { origin = origin_of(value, style.measure); });
    with("transform", [&](auto value) {
        style.to_canvas =
            style.to_canvas * Affine::translation(origin) * parse_transform(value) * Affine::translation(-origin);
    });
    return style;
}

Colour SvgIndex::first_stop(Element gradient) const {
    for (int hops = 0; hops < 8; ++hops) {
        for (const Element& stop : gradient.children())
            if (stop.name() == "stop") return parse_colour(sheet_.cascade(stop)["stop-color"]).value_or(black);
        gradient = find(gradient.attribute("href").value_or("")).value_or(gradient);
    }
    return black;
}

std::optional<Colour> SvgIndex::colour_of(std::string_view paint, const Style& style) const {
    if (paint.starts_with("url(")) {
        const auto parts = words(paint.substr(4), "\"') ");
        if (const auto server = parts.empty() ? std::nullopt : find(parts.front())) return first_stop(*server);
        paint = trim(paint.substr(paint.find(')') + 1));
    }
    const std::string word = lower(paint);
    if (word == "none") return std::nullopt;
    Colour colour = parse_colour(word == "currentcolor" ? style.color : word).value_or(black);
    if (!colour.visible()) return std::nullopt;
    colour.alpha = 255;
    return colour;
}

} // namespace epi
