#include "formats/svg/filters.hpp"

#include "base/text.hpp"
#include "formats/svg/path_data.hpp"

#include <glm/vec3.hpp>

#include <algorithm>

namespace epi {
namespace {

/// The weights of Rec. 709.
constexpr std::array<float, 3> luminance_weights{0.2126F, 0.7152F, 0.0722F};

std::vector<Element> filter_primitives(const SvgIndex& index, std::string_view value) {
    const auto filter = index.find_url(value);
    if (!filter) return {};
    std::vector<Element> primitives = filter->children();
    std::erase_if(primitives, [](const Element& child) { return !child.name().starts_with("fe"); });
    return primitives;
}

/// The types `saturate` and `hueRotate` keep the luminance and the alpha, so they count as the identity.
ColourMatrix parse_colour_matrix(const Element& primitive) {
    constexpr std::size_t alpha_row = 15;
    constexpr double max_value = 1e6;
    const ColourMatrix identity{.values = {1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0}};
    const std::string_view type = primitive.attribute("type").value_or("matrix");
    ColourMatrix matrix;
    if (type == "luminanceToAlpha") {
        std::ranges::copy(luminance_weights, matrix.values.begin() + alpha_row);
        return matrix;
    }
    std::string_view text = primitive.attribute("values").value_or("");
    for (float& value : matrix.values) {
        const auto number = take_listed_number(text);
        if (!number || !(std::abs(*number) < max_value)) return identity;
        value = static_cast<float>(*number);
    }
    return matrix;
}

} // namespace

glm::vec4 ColourMatrix::operator()(glm::vec4 colour) const {
    const auto channel = [&](const float* row) {
        return std::clamp(row[0] * colour.r + row[1] * colour.g + row[2] * colour.b + row[3] * colour.a + row[4], 0.0F,
                          1.0F);
    };
    const float* const rows = values.data();
    return {channel(rows), channel(rows + 5), channel(rows + 10), channel(rows + 15)};
}

float MaskColouring::value_of(glm::vec4 colour) const {
    if (colour.a == 0) colour = {}; // A transparent pixel has no colour for a filter to see.
    for (const ColourMatrix& matrix : filters) colour = matrix(colour);
    const auto [red, green, blue] = luminance_weights;
    return uses_alpha ? colour.a : colour.a * (red * colour.r + green * colour.g + blue * colour.b);
}

Paint MaskColouring::as_grey(Paint paint) const {
    const auto grey_of = [&](PremultipliedColour colour) { return colour.a > 0 ? value_of(colour / colour.a) : 0; };
    const float grey = grey_of(premultiplied(paint.colour));
    paint.colour = Colour::unit(grey, grey, grey);
    if (!paint.gradient) return paint;
    Gradient gradient = *paint.gradient;
    for (Gradient::Stop& stop : gradient.stops)
        stop.colour = PremultipliedColour(glm::vec3(grey_of(stop.colour)), 1) * stop.colour.a;
    paint.gradient = std::make_shared<const Gradient>(std::move(gradient));
    return paint;
}

std::optional<double> filter_blur_deviation(const SvgIndex& index, std::string_view filter) {
    constexpr std::string_view css_prefix = "blur(";
    const std::vector<Element> primitives = filter_primitives(index, filter);
    std::string_view number;
    if (!primitives.empty() && primitives.back().name() == "feGaussianBlur")
        number = primitives.back().attribute("stdDeviation").value_or("");
    else if (filter.starts_with(css_prefix))
        number = filter.substr(css_prefix.size());
    else
        return std::nullopt;
    return take_listed_number(number).value_or(0);
}

std::vector<ColourMatrix> filter_colour_matrices(const SvgIndex& index, std::string_view filter) {
    constexpr std::size_t max_matrices = 8;
    std::vector<ColourMatrix> matrices;
    for (const Element& primitive : filter_primitives(index, filter)) {
        if (primitive.name() != "feColorMatrix" || matrices.size() == max_matrices) return {};
        matrices.push_back(parse_colour_matrix(primitive));
    }
    return matrices;
}

std::optional<BlendMode> filter_blend_mode(const SvgIndex& index, std::string_view filter) {
    const std::vector<Element> primitives = filter_primitives(index, filter);
    if (primitives.size() != 1 || primitives[0].name() != "feBlend" ||
        primitives[0].attribute("in2") != "BackgroundImage")
        return std::nullopt;
    return blend_mode_named(primitives[0].attribute("mode").value_or(""));
}

std::optional<CompositeFilter> composite_filter(const SvgIndex& index, std::string_view filter) {
    const std::vector<Element> primitives = filter_primitives(index, filter);
    if (primitives.size() != 3) return std::nullopt;
    const Element& combiner = primitives.back();
    const auto input = [&](const char* attribute) -> std::optional<Element> {
        for (const Element& image : primitives)
            if (image.name() == "feImage" && image.attribute("result") == combiner.attribute(attribute))
                return index.find_href(image);
        return std::nullopt;
    };
    const auto source = input("in");
    const auto destination = input("in2");
    const std::string_view operation = combiner.attribute("operator").value_or("over");
    const bool paints_both = combiner.name() == "feBlend" || operation == "over" || operation == "arithmetic";
    if (!source || !destination || !paints_both) return std::nullopt;
    return CompositeFilter{.source = *source,
                           .destination = *destination,
                           .mode = blend_mode_named(combiner.attribute("mode").value_or(""))};
}

} // namespace epi
