#include "vector/paint.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace epi {
namespace {

constexpr float least_contrast = 5.5F / 255;
constexpr float nearly_opaque = 1 - least_contrast;

} // namespace

PremultipliedColour premultiplied(Colour colour) {
    return PremultipliedColour(colour.red, colour.green, colour.blue, 255) *
           (static_cast<float>(colour.alpha) / (255 * 255));
}

bool differ(PremultipliedColour one, PremultipliedColour other) {
    const PremultipliedColour gap = glm::abs(one - other);
    return std::max({gap.r, gap.g, gap.b, gap.a}) > least_contrast;
}

PremultipliedColour Bitmap::at(Point pixels) const {
    const double x = std::clamp(pixels.real() - 0.5, 0.0, image->size.width - 1.0);
    const double y = std::clamp(pixels.imag() - 0.5, 0.0, image->size.height - 1.0);
    const auto row = [&](double which) {
        const auto pixel = [&](double column) {
            const std::uint8_t* bytes = &image->bytes[4 * static_cast<std::size_t>(which * image->size.width + column)];
            return premultiplied({bytes[0], bytes[1], bytes[2], bytes[3]});
        };
        return glm::mix(pixel(std::floor(x)), pixel(std::ceil(x)), static_cast<float>(x - std::floor(x)));
    };
    return glm::mix(row(std::floor(y)), row(std::ceil(y)), static_cast<float>(y - std::floor(y)));
}

void Paint::move(const Affine& map) {
    bitmap.from_pixels = map * bitmap.from_pixels;
    if (!gradient) return;
    Gradient moved = *gradient;
    moved.to_unit = moved.to_unit * map.inverse();
    gradient = std::make_shared<const Gradient>(std::move(moved));
}

PremultipliedColour Paint::at(Point place) const {
    if (!gradient) return premultiplied(colour) * opacity;
    const Point unit = gradient->to_unit(place);
    double along = gradient->radial ? length(unit) : unit.real();
    if (gradient->spread == Gradient::Spread::repeat) along -= std::floor(along);
    if (gradient->spread == Gradient::Spread::reflect) along = std::abs(std::remainder(along, 2));
    const auto& stops = gradient->stops;
    const auto next = std::ranges::upper_bound(stops, along, std::less<>(), &Gradient::Stop::offset);
    if (next == stops.begin()) return next->light * opacity;
    const auto& last = *(next - 1);
    if (next == stops.end()) return last.light * opacity;
    const float share = (static_cast<float>(along) - last.offset) / (next->offset - last.offset);
    return glm::mix(last.light, next->light, share) * opacity;
}

bool Paint::opaque() const {
    const auto covers = [this](const Gradient::Stop& stop) { return stop.light.a * opacity >= nearly_opaque; };
    return gradient ? std::ranges::all_of(gradient->stops, covers) : opacity >= nearly_opaque;
}

} // namespace epi
