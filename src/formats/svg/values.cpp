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

std::optional<Affine> one_transform(std::string_view name, const std::vector<double>& values, double to_radians) {
    const std::size_t count = values.size();
    if (name == "matrix" && count == 6)
        return Affine{{values[0], values[1]}, {values[2], values[3]}, {values[4], values[5]}};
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

double finite(double value) {
    if (!std::isfinite(value)) throw Error("a number is not finite");
    return value;
}

} // namespace

std::optional<double> Measure::length(std::optional<std::string_view> text, Axis axis) const {
    std::string_view rest = trim(text.value_or(""));
    const auto number = take_number(rest);
    if (!number) return std::nullopt;
    double whole = std::abs(viewport) / std::numbers::sqrt2;
    if (axis != Axis::both) whole = axis == Axis::x ? viewport.real() : viewport.imag();
    const std::array<std::pair<std::string_view, double>, 12> units{{{"", 1},
                                                                     {"px", 1},
                                                                     {"pt", 96.0 / 72},
                                                                     {"pc", 16},
                                                                     {"in", 96},
                                                                     {"cm", 96 / 2.54},
                                                                     {"mm", 96 / 25.4},
                                                                     {"q", 24 / 25.4},
                                                                     {"em", font_size},
                                                                     {"rem", 16},
                                                                     {"ex", font_size / 2},
                                                                     {"%", whole / 100}}};
    const std::string unit = lower(trim(rest));
    for (const auto& [name, size] : units)
        if (unit == name) return finite(*number * size);
    return std::nullopt;
}

Point Measure::pair(const Element& element, std::string_view x, std::string_view y, Point otherwise) const {
    return {length(element.attribute(x), Axis::x).value_or(otherwise.real()),
            length(element.attribute(y), Axis::y).value_or(otherwise.imag())};
}

Affine parse_transform(std::string_view text) {
    Affine whole;
    for (const std::string_view item : words(text, ")")) {
        if (trim(item).empty()) continue;
        const std::size_t open = item.find('(');
        const auto names = words(item.substr(0, open), " \t\n,");
        if (open == std::string_view::npos || names.size() != 1) return {};
        std::string_view rest = item.substr(open + 1);
        double to_radians = pi / 180;
        std::vector<double> values;
        while (const auto value = take_listed_number(rest)) {
            values.push_back(finite(*value));
            if (rest.starts_with("rad")) to_radians = 1;
            if (rest.starts_with("turn")) to_radians = tau;
            while (!rest.empty() && is_letter(rest.front())) rest.remove_prefix(1); // CSS has units here
        }
        const auto step = one_transform(names.front(), values, to_radians);
        if (!step || !rest.empty()) return {};
        whole = whole * *step;
    }
    return whole;
}

std::optional<Box> view_box_of(const Element& element) {
    std::string_view text = element.attribute("viewBox").value_or("");
    std::array<double, 4> values{};
    for (double& value : values) value = finite(take_listed_number(text).value_or(0));
    const Box box{{values[0], values[1]}, {values[0] + values[2], values[1] + values[3]}};
    return box.width() > 0 && box.height() > 0 ? std::optional(box) : std::nullopt;
}

Affine fit_view_box(const Element& element, const Box& view_box, Point size) {
    const std::string_view rule = element.attribute("preserveAspectRatio").value_or("");
    const auto says = [rule](std::string_view word) { return rule.find(word) != std::string_view::npos; };
    double x = size.real() / view_box.width();
    double y = size.imag() / view_box.height();
    if (!says("none")) x = y = says("slice") ? std::max(x, y) : std::min(x, y);
    const auto share = [&](std::string_view low, std::string_view high) {
        return says(low) ? 0 : 0.5 + (says(high) ? 0.5 : 0);
    };
    const Point slack((size.real() - view_box.width() * x) * share("xMin", "xMax"),
                      (size.imag() - view_box.height() * y) * share("YMin", "YMax"));
    return Affine::translation(slack) * Affine::scaling(x, y) * Affine::translation(-view_box.low);
}

} // namespace epi
