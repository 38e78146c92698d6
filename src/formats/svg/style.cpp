#include "formats/svg/style.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>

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

bool is_inherited(std::string_view name) {
    constexpr auto prefixes = std::to_array<std::string_view>(
        {"clip-rule", "direction", "dominant-baseline", "fill-", "font-", "letter-spacing", "marker-", "paint-order",
         "stroke-", "text-anchor", "white-space", "word-spacing"});
    return std::ranges::any_of(prefixes, [name](std::string_view prefix) { return name.starts_with(prefix); });
}

/// `font: italic bold 12px/14px Some Family, serif`, and `marker`.
void expand_shorthands(Properties& own) {
    if (const auto marker = own.find("marker"); marker != own.end())
        for (const char* name : {"marker-start", "marker-mid", "marker-end"}) own.emplace(name, marker->second);
    const auto font = own.find("font");
    if (font == own.end()) return;
    const std::string_view whole = font->second;
    for (const std::string_view word : words(whole)) {
        if (word == "italic" || word == "oblique") own.emplace("font-style", word);
        if (word == "bold" || parse_number(word)) {
            own.emplace("font-weight", word);
        } else if (is_digit(word.front()) || word.front() == '.') {
            own.emplace("font-size", word.substr(0, word.find('/')));
            own.emplace("font-family", whole.substr(static_cast<std::size_t>(word.end() - whole.begin())));
            return;
        }
    }
}

std::string_view font_size_of(std::string_view value) {
    constexpr auto keywords = std::to_array<std::pair<std::string_view, std::string_view>>({{"xx-small", "9"},
                                                                                            {"x-small", "10"},
                                                                                            {"small", "13"},
                                                                                            {"medium", "16"},
                                                                                            {"large", "18"},
                                                                                            {"x-large", "24"},
                                                                                            {"xx-large", "32"},
                                                                                            {"smaller", "83%"},
                                                                                            {"larger", "120%"}});
    for (const auto& [keyword, size] : keywords)
        if (value == keyword) return size;
    return value;
}

} // namespace

std::string_view Style::get(std::string_view property) const {
    const Properties* const properties = is_inherited(property) ? inherited.get() : own.get();
    if (properties == nullptr) return {};
    const auto found = properties->find(property);
    return found == properties->end() ? "" : resolved(found->second, variables);
}

float Style::share(std::string_view property) const {
    std::string_view text = get(property);
    const double value = take_number(text).value_or(1) / (text.starts_with('%') ? 100 : 1);
    return value < 1 ? static_cast<float>(std::max(value, 0.0)) : 1;
}

std::optional<Element> SvgIndex::find_url(std::string_view value) const {
    if (!value.starts_with("url(")) return std::nullopt;
    const auto parts = words(value.substr(4), "\"') ");
    return parts.empty() ? std::nullopt : find(parts.front());
}

Style SvgIndex::borrowed_style(const Element& element, const Style& user) const {
    const auto parent = element.parent();
    Style around = parent ? borrowed_style(*parent, user) : Style();
    around.displayed = true;
    around.measure.viewport = user.measure.viewport;
    around.to_canvas = user.to_canvas;
    return style_of(element, around);
}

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
    const auto cascaded = std::make_shared<Properties>(sheet_.cascade(element));
    expand_shorthands(*cascaded);
    const Properties& own = *cascaded;
    Style style = parent;
    style.own = cascaded;
    std::shared_ptr<Properties> passed_on;
    for (const auto& [name, value] : own) {
        if (!is_inherited(name) || value == "inherit") continue;
        if (!passed_on) passed_on = std::make_shared<Properties>(parent.inherited ? *parent.inherited : Properties());
        (*passed_on)[name] = value;
        style.inherited = passed_on;
    }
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
        style.measure.font_size = Measure{{inherited, inherited}, inherited}
                                      .length(font_size_of(value), Measure::Axis::x)
                                      .value_or(inherited);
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
        if (const auto server = find_url(paint)) return first_stop(*server);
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
