#include "formats/svg/paints.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {
namespace {

/// A gradient, with those that it takes its defaults from.
class GradientChain {
public:
    GradientChain(const SvgIndex& index, const Element& first) : elements_{first} {
        constexpr std::size_t most_hops = 8;
        while (elements_.size() < most_hops) {
            const auto next = index.find(elements_.back().attribute("href").value_or(""));
            if (!next) break;
            elements_.push_back(*next);
        }
    }

    [[nodiscard]] std::string_view get(std::string_view name, std::string_view otherwise = "") const {
        for (const Element& element : elements_)
            if (const auto value = element.attribute(name)) return trim(*value);
        return otherwise;
    }

    [[nodiscard]] std::vector<Gradient::Stop> stops(const SvgIndex& index) const {
        std::vector<Gradient::Stop> stops;
        for (auto element = elements_.begin(); element != elements_.end() && stops.empty(); ++element)
            for (const Element& stop : element->children()) {
                if (stop.name() != "stop") continue;
                const Style style = index.style_of(stop, {});
                const double offset = Measure{{1, 1}}.length(stop.attribute("offset"), Measure::Axis::x).value_or(0);
                stops.push_back({std::max(static_cast<float>(std::clamp(offset, 0.0, 1.0)),
                                          stops.empty() ? 0 : stops.back().offset),
                                 premultiplied(parse_colour(style.get("stop-color")).value_or(Colour::hex(0))) *
                                     style.share("stop-opacity")});
            }
        return stops;
    }

private:
    std::vector<Element> elements_;
};

/// A radial gradient's focus is taken to be its centre.
Gradient gradient_of(const SvgIndex& index, const Element& element, const Style& style,
                     const std::function<Box()>& bounds) {
    const GradientChain chain(index, element);
    Gradient gradient{.stops = chain.stops(index), .radial = element.name() == "radialGradient"};
    const bool own_space = chain.get("gradientUnits") == "userSpaceOnUse";
    const Measure measure = own_space ? style.measure : Measure{{1, 1}};
    const auto point = [&](const char* x, const char* y, const char* usual_x, const char* usual_y) {
        return Point(measure.length(chain.get(x, usual_x), Measure::Axis::x).value_or(0),
                     measure.length(chain.get(y, usual_y), Measure::Axis::y).value_or(0));
    };
    const Point origin = gradient.radial ? point("cx", "cy", "50%", "50%") : point("x1", "y1", "0", "0");
    const Point axis = gradient.radial ? measure.length(chain.get("r", "50%"), Measure::Axis::both).value_or(0)
                                       : point("x2", "y2", "100%", "0") - origin;
    const Affine from_unit = style.to_canvas * (own_space ? Affine() : onto(bounds())) *
                             parse_transform(chain.get("gradientTransform")) * Affine::similarity(axis, origin);
    gradient.to_unit = std::isnormal(from_unit.determinant()) ? from_unit.inverse() : Affine{{}, {}, {1, 0}};
    if (chain.get("spreadMethod") == "reflect") gradient.spread = Gradient::Spread::reflect;
    if (chain.get("spreadMethod") == "repeat") gradient.spread = Gradient::Spread::repeat;
    return gradient;
}

} // namespace

std::optional<Paint> paint_of(const SvgIndex& index, std::string_view value, float opacity, const Style& style,
                              const std::function<Box()>& bounds) {
    if (value.starts_with("context-")) value = value == "context-fill" ? style.context_fill : style.context_stroke;
    const auto colour = index.colour_of(value, style);
    if (!colour || opacity == 0) return std::nullopt;
    Paint paint{*colour, opacity};
    const auto server = index.find_url(value);
    if (!server) {
        const Colour given = parse_colour(lower(value) == "currentcolor" ? style.color : value).value_or(*colour);
        paint.opacity *= static_cast<float>(given.alpha) / 255;
    } else if (server->name().ends_with("Gradient")) {
        paint.gradient = std::make_shared<const Gradient>(gradient_of(index, *server, style, bounds));
        if (paint.gradient->stops.empty()) return std::nullopt;
    } else {
        paint = {Colour::hex(0x808080), opacity / 2};
    }
    return paint;
}

} // namespace epi
