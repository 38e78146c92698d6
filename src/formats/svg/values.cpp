#include "formats/svg/values.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/svg/path_data.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace epi {
namespace {

/// Returns the map for one function of a transform list, or nothing if its name or its arguments are invalid.
std::optional<Affine> transform_function(std::string_view name, const std::vector<double>& values, double to_radians) {
    const std::size_t count = values.size();
    if (name == "matrix" && count == 6)
        return Affine{
            .x_axis = {values[0], values[1]}, .y_axis = {values[2], values[3]}, .offset = {values[4], values[5]}};
    if (count == 0 || count > 3) return std::nullopt;
    const double first = values[0];
    if (name == "translate" || name == "translateX") return Affine::translation({first, count > 1 ? values[1] : 0});
    if (name == "translateY") return Affine::translation({0, first});
    if (name == "scale") return Affine::scaling(first, count > 1 ? values[1] : first);
    if (name == "scaleX") return Affine::scaling(first, 1);
    if (name == "scaleY") return Affine::scaling(1, first);
    if (name == "skewX") return Affine{.y_axis = {std::tan(first * to_radians), 1}};
    if (name == "skewY") return Affine{.x_axis = {1, std::tan(first * to_radians)}};
    if (name != "rotate" || count == 2) return std::nullopt;
    const Point pivot = count == 3 ? Point(values[1], values[2]) : Point();
    return Affine::similarity(std::polar(1.0, first * to_radians), pivot) * Affine::translation(-pivot);
}

double finite_svg_number(double value) {
    if (!std::isfinite(value)) throw Error("a number is not finite");
    return value;
}

/// Returns the length that is 100%.
double percentage_base(SvgSize viewport, LengthContext::Axis axis) {
    if (axis == LengthContext::Axis::x) return viewport.width;
    if (axis == LengthContext::Axis::y) return viewport.height;
    return std::abs(viewport.diagonal()) / std::numbers::sqrt2;
}

std::optional<Affine> parse_transform_list(std::string_view text) {
    Affine product;
    for (const std::string_view item : words(text, ")")) {
        if (trim(item).empty()) continue;
        const std::size_t bracket = item.find('(');
        const auto names = words(item.substr(0, bracket), " \t\n,");
        if (bracket == npos || names.size() != 1) return std::nullopt;

        std::string_view rest = item.substr(bracket + 1);
        double to_radians = pi / 180;
        std::vector<double> values;
        while (const auto value = take_listed_number(rest)) {
            values.push_back(*value);
            // CSS puts a unit after the number. Units other than these two are skipped.
            if (rest.starts_with("rad")) to_radians = 1;
            if (rest.starts_with("turn")) to_radians = tau;
            while (!rest.empty() && is_letter(rest.front())) rest.remove_prefix(1);
        }
        const auto function = transform_function(names.front(), values, to_radians);
        if (!function || !rest.empty()) return std::nullopt;
        product = product * *function;
    }
    return product;
}

} // namespace

std::optional<double> LengthContext::resolve(std::optional<std::string_view> text, Axis axis) const {
    std::string_view rest = trim(text.value_or(""));
    const auto number = take_number(rest);
    if (!number) return std::nullopt;
    constexpr double inch = 96; // CSS defines an inch as 96 pixels.
    const auto units = std::to_array<std::pair<std::string_view, double>>({
        {"", 1},
        {"px", 1},
        {"pt", inch / 72},
        {"pc", inch / 6},
        {"in", inch},
        {"cm", inch / 2.54},
        {"mm", inch / 25.4},
        {"q", inch / 4 / 25.4},
        {"em", font_size},
        {"rem", default_font_size},
        {"ex", font_size / 2},
        {"%", percentage_base(viewport, axis) / 100},
    });
    const std::string unit = lower(trim(rest));
    for (const auto& [name, user_units] : units)
        if (unit == name) return finite_svg_number(*number * user_units);
    return std::nullopt;
}

Point LengthContext::point(const Element& element, std::string_view x, std::string_view y, Point fallback) const {
    return {resolve(element.attribute(x), Axis::x).value_or(fallback.real()),
            resolve(element.attribute(y), Axis::y).value_or(fallback.imag())};
}

SvgSize LengthContext::size(const Element& element, SvgSize fallback) const {
    return {.width = resolve(element.attribute("width"), Axis::x).value_or(fallback.width),
            .height = resolve(element.attribute("height"), Axis::y).value_or(fallback.height)};
}

std::optional<double> LengthContext::non_negative(const Element& element, std::string_view name, Axis axis) const {
    const auto value = resolve(element.attribute(name), axis);
    return value && *value >= 0 ? value : std::nullopt;
}

Affine parse_transform(std::string_view text) {
    const auto map = parse_transform_list(text);
    if (map && !(is_finite(map->x_axis) && is_finite(map->y_axis) && is_finite(map->offset)))
        throw Error("a number is not finite");
    return map.value_or(Affine());
}

bool is_transform_list(std::string_view text) {
    return parse_transform_list(text).has_value();
}

std::optional<Box> view_box_of(const Element& element) {
    std::string_view text = element.attribute("viewBox").value_or("");
    std::array<double, 4> values{};
    for (double& value : values) value = finite_svg_number(take_listed_number(text).value_or(0));
    const auto [x, y, width, height] = values;
    const Box box{.low = {x, y}, .high = {x + width, y + height}};
    return box.width() > 0 && box.height() > 0 ? std::optional(box) : std::nullopt;
}

Affine fit_view_box(const Element& element, const Box& view_box, SvgSize viewport) {
    const std::string_view rule = element.attribute("preserveAspectRatio").value_or("");
    const auto rule_has = [rule](std::string_view word) { return rule.find(word) != npos; };
    double x_scale = viewport.width / view_box.width();
    double y_scale = viewport.height / view_box.height();
    if (!rule_has("none")) {
        x_scale = rule_has("slice") ? std::max(x_scale, y_scale) : std::min(x_scale, y_scale);
        y_scale = x_scale;
    }
    // The alignment is the fraction of the spare room that goes before the content.
    const auto alignment = [&](std::string_view min_keyword, std::string_view max_keyword) {
        if (rule_has(min_keyword)) return 0.0;
        return rule_has(max_keyword) ? 1.0 : 0.5;
    };
    const Point offset((viewport.width - view_box.width() * x_scale) * alignment("xMin", "xMax"),
                       (viewport.height - view_box.height() * y_scale) * alignment("YMin", "YMax"));
    return Affine::translation(offset) * Affine::scaling(x_scale, y_scale) * Affine::translation(-view_box.low);
}

} // namespace epi
