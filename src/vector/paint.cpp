#include "vector/paint.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace epi {
namespace {

/// Colours look the same if no channel differs by more than this.
constexpr float min_contrast = 5.5F / 255;
constexpr float nearly_opaque = 1 - min_contrast;

} // namespace

PremultipliedColour premultiplied(Colour colour) {
    const float scale = static_cast<float>(colour.alpha) / (255 * 255);
    return PremultipliedColour(colour.red, colour.green, colour.blue, 255) * scale;
}

bool visibly_different(PremultipliedColour one, PremultipliedColour other) {
    const PremultipliedColour difference = glm::abs(one - other);
    return std::max({difference.r, difference.g, difference.b, difference.a}) > min_contrast;
}

PremultipliedColour Bitmap::at(Point pixels) const {
    // The centres of pixels lie at half-integer coordinates.
    const double x = std::clamp(pixels.real() - 0.5, 0.0, image->size.width - 1.0);
    const double y = std::clamp(pixels.imag() - 0.5, 0.0, image->size.height - 1.0);
    const auto pixel = [&](double column, double row) {
        const auto index = static_cast<std::size_t>(row * image->size.width + column);
        const std::uint8_t* rgba = &image->bytes[4 * index];
        return premultiplied({.red = rgba[0], .green = rgba[1], .blue = rgba[2], .alpha = rgba[3]});
    };
    const auto sample_row = [&](double row) {
        return glm::mix(pixel(std::floor(x), row), pixel(std::ceil(x), row), static_cast<float>(x - std::floor(x)));
    };
    return glm::mix(sample_row(std::floor(y)), sample_row(std::ceil(y)), static_cast<float>(y - std::floor(y)));
}

void Paint::transform(const Affine& map) {
    bitmap.from_pixels = map * bitmap.from_pixels;
    if (!gradient) return;
    // Other paints may share the gradient, so it is copied.
    Gradient moved = *gradient;
    moved.to_unit = moved.to_unit * map.inverse();
    gradient = std::make_shared<const Gradient>(std::move(moved));
}

PremultipliedColour Paint::at(Point position) const {
    if (!gradient) return premultiplied(colour) * opacity;

    const Point unit = gradient->to_unit(position);
    double offset = gradient->radial ? length(unit) : unit.real();
    if (gradient->spread == Gradient::Spread::repeat) offset -= std::floor(offset);
    if (gradient->spread == Gradient::Spread::reflect) offset = std::abs(std::remainder(offset, 2));

    const auto& stops = gradient->stops;
    const auto next = std::ranges::upper_bound(stops, offset, std::less<>(), &Gradient::Stop::offset);
    if (next == stops.begin()) return next->colour * opacity;
    const auto& previous = *(next - 1);
    if (next == stops.end()) return previous.colour * opacity;
    const float fraction = (static_cast<float>(offset) - previous.offset) / (next->offset - previous.offset);
    return glm::mix(previous.colour, next->colour, fraction) * opacity;
}

bool Paint::opaque() const {
    const auto is_opaque = [this](const Gradient::Stop& stop) { return stop.colour.a * opacity >= nearly_opaque; };
    return gradient ? std::ranges::all_of(gradient->stops, is_opaque) : opacity >= nearly_opaque;
}

} // namespace epi
