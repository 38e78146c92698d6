#include "formats/svg/paints.hpp"

namespace epi {
namespace {

/// The focal point of a radial gradient is ignored, and taken to be its centre.
Gradient gradient_of(const SvgIndex& index, const Element& element, const Style& style, const LazyBounds& bounds) {
    const HrefChain chain(index, element);
    Gradient gradient{.radial = element.name() == "radialGradient"};
    for (const GradientStop& stop : index.stops_of(chain.owner_of_content()))
        gradient.stops.push_back({.offset = stop.offset, .colour = premultiplied(stop.colour) * stop.opacity});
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
    const auto colour = index.colour_of(value, style);
    if (!colour || opacity == 0) return std::nullopt;

    Paint paint{.colour = *colour, .opacity = opacity};
    const auto server = index.find_url(value);
    if (!server) {
        // colour_of() drops the alpha, so the colour is parsed again.
        const Colour with_alpha = style.colour(value).value_or(*colour);
        paint.opacity *= static_cast<float>(with_alpha.alpha) / 255;
    } else if (is_plain_gradient(*server)) {
        paint.gradient = std::make_shared<const Gradient>(gradient_of(index, *server, style, bounds));
        if (paint.gradient->stops.empty()) return std::nullopt;
    } else {
        paint = texture_paint(opacity);
    }
    return paint;
}

} // namespace epi
