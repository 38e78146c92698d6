#include "formats/svg/paints.hpp"
#include "base/text.hpp"

#include <algorithm>

namespace epi {
namespace {

Gradient::Stop parse_gradient_stop(const SvgIndex& index, const Element& stop) {
    const Style style = index.style_of(stop, {});
    const double offset =
        LengthContext::relative_to(1).resolve(stop.attribute("offset"), LengthContext::Axis::x).value_or(0);
    const Colour colour = parse_colour(style.get("stop-color")).value_or(Colour::hex(0));
    return {.offset = static_cast<float>(std::clamp(offset, 0.0, 1.0)),
            .colour = premultiplied(colour) * style.opacity("stop-opacity")};
}

/// A gradient element, followed by those from which it inherits through `href`.
class GradientChain {
public:
    GradientChain(const SvgIndex& index, const Element& first) : elements_{first} {
        while (elements_.size() < SvgIndex::max_gradient_chain) {
            const auto next = index.find_href(elements_.back());
            if (!next) break;
            elements_.push_back(*next);
        }
    }

    /// Returns the attribute from the first gradient that has it.
    [[nodiscard]] std::string_view get(std::string_view name, std::string_view fallback = "") const {
        for (const Element& element : elements_)
            if (const auto value = element.attribute(name)) return trim(*value);
        return fallback;
    }

    /// Returns the stops of the first gradient that has any.
    [[nodiscard]] std::vector<Gradient::Stop> stops(const SvgIndex& index) const {
        std::vector<Gradient::Stop> stops;
        for (const Element& element : elements_) {
            for (const Element& child : element.children()) {
                if (child.name() != "stop") continue;
                Gradient::Stop stop = parse_gradient_stop(index, child);
                // SVG raises an offset that is less than the one before it.
                if (!stops.empty()) stop.offset = std::max(stop.offset, stops.back().offset);
                stops.push_back(stop);
            }
            if (!stops.empty()) break;
        }
        return stops;
    }

private:
    std::vector<Element> elements_;
};

/// The focal point of a radial gradient is ignored, and taken to be its centre.
Gradient gradient_of(const SvgIndex& index, const Element& element, const Style& style, const LazyBounds& bounds) {
    const GradientChain chain(index, element);
    Gradient gradient{.stops = chain.stops(index), .radial = element.name() == "radialGradient"};
    const bool in_user_space = chain.get("gradientUnits") == "userSpaceOnUse";
    const LengthContext lengths = in_user_space ? style.lengths : LengthContext::relative_to(1);
    using Axis = LengthContext::Axis;
    const auto resolve = [&](const char* name, const char* fallback, Axis axis) {
        return lengths.resolve(chain.get(name, fallback), axis).value_or(0);
    };
    // The offset is 0 at `origin`, and 1 at `origin + direction`.
    Point origin;
    Point direction;
    if (gradient.radial) {
        origin = {resolve("cx", "50%", Axis::x), resolve("cy", "50%", Axis::y)};
        direction = {resolve("r", "50%", Axis::diagonal), 0};
    } else {
        origin = {resolve("x1", "0", Axis::x), resolve("y1", "0", Axis::y)};
        direction = Point(resolve("x2", "100%", Axis::x), resolve("y2", "0", Axis::y)) - origin;
    }
    const Affine to_user_space = in_user_space ? Affine() : unit_square_to(bounds());
    const Affine from_unit = style.to_canvas * to_user_space * parse_transform(chain.get("gradientTransform")) *
                             Affine::similarity(direction, origin);
    // A degenerate gradient has the offset 1 everywhere.
    const Affine degenerate{.x_axis = {0, 0}, .y_axis = {0, 0}, .offset = {1, 0}};
    gradient.to_unit = std::isnormal(from_unit.determinant()) ? from_unit.inverse() : degenerate;
    if (chain.get("spreadMethod") == "reflect") gradient.spread = Gradient::Spread::reflect;
    if (chain.get("spreadMethod") == "repeat") gradient.spread = Gradient::Spread::repeat;
    return gradient;
}

} // namespace

std::optional<Paint> paint_of(const SvgIndex& index, std::string_view value, float opacity, const Style& style,
                              const LazyBounds& bounds) {
    if (value.starts_with("context-")) value = value == "context-fill" ? style.context_fill : style.context_stroke;
    const auto colour = index.colour_of(value, style);
    if (!colour || opacity == 0) return std::nullopt;

    Paint paint{.colour = *colour, .opacity = opacity};
    const auto server = index.find_url(value);
    if (!server) {
        // colour_of() drops the alpha, so the colour is parsed again.
        const Colour with_alpha = parse_colour(lower(value) == "currentcolor" ? style.color : value).value_or(*colour);
        paint.opacity *= static_cast<float>(with_alpha.alpha) / 255;
    } else if (server->name().ends_with("Gradient")) {
        paint.gradient = std::make_shared<const Gradient>(gradient_of(index, *server, style, bounds));
        if (paint.gradient->stops.empty()) return std::nullopt;
    } else {
        constexpr Colour pattern_grey = Colour::hex(0x808080);
        paint = {.colour = pattern_grey, .opacity = opacity / 2};
    }
    return paint;
}

} // namespace epi
