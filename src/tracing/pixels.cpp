#include "tracing/pixels.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace epi {
namespace {

/// What shows through transparent parts: white, unless the picture itself is light.
float backing_of(const Image& image) {
    double dark = 0;
    double covered = 0;
    for (std::size_t at = 0; at < image.bytes.size(); at += 4) {
        covered += image.bytes[at + 3];
        if (std::min({image.bytes[at], image.bytes[at + 1], image.bytes[at + 2]}) < 160) dark += image.bytes[at + 3];
    }
    return dark > 0.03 * covered ? 1 : 0;
}

} // namespace

Pixels pixels_of(const Image& image, int step) {
    const float backing = backing_of(image);
    Pixels colours({(image.size.width + step - 1) / step, (image.size.height + step - 1) / step});
    const std::uint8_t* pixel = image.bytes.data();
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x, pixel += 4) {
            const int count = std::min(step, image.size.width - x / step * step) *
                              std::min(step, image.size.height - y / step * step);
            const float alpha = static_cast<float>(pixel[3]) / 255;
            const glm::vec3 colour =
                glm::mix(glm::vec3(backing), glm::vec3(pixel[0], pixel[1], pixel[2]) / 255.0F, alpha);
            colours(x / step, y / step) += Tint(colour, clearness_weight * (1 - alpha)) / static_cast<float>(count);
        }
    return colours;
}

Image reduced(const Image& image, int step) {
    if (step == 1) return image;
    Image small{{(image.size.width + step - 1) / step, (image.size.height + step - 1) / step}};
    small.bytes.reserve(4 * small.size.area());
    for (int top = 0; top < image.size.height; top += step)
        for (int left = 0; left < image.size.width; left += step) {
            glm::vec4 sum{};
            float count = 0;
            for (int y = top; y < std::min(top + step, image.size.height); ++y)
                for (int x = left; x < std::min(left + step, image.size.width); ++x, ++count) {
                    const std::uint8_t* pixel =
                        &image.bytes[4 * (Size{image.size.width, y}.area() + static_cast<std::size_t>(x))];
                    sum += glm::vec4(pixel[0], pixel[1], pixel[2], 1) * static_cast<float>(pixel[3]);
                }
            const float weight = std::max(sum.a, 1.0F);
            for (const float value : {sum.r / weight, sum.g / weight, sum.b / weight, sum.a / count})
                small.bytes.push_back(static_cast<std::uint8_t>(std::lrint(value)));
        }
    return small;
}

Tint border_colour(const Pixels& colours) {
    std::vector<Tint> border;
    for (int x = 0; x < colours.size.width; ++x)
        border.insert(border.end(), {colours.at(x, 0), colours.at(x, colours.size.height - 1)});
    for (int y = 0; y < colours.size.height; ++y)
        border.insert(border.end(), {colours.at(0, y), colours.at(colours.size.width - 1, y)});
    const auto median = border.begin() + std::ssize(border) / 2;
    std::ranges::nth_element(border, median, {}, [](Tint colour) { return colour.r + colour.g + colour.b; });
    return *median;
}

Colour colour_of(Tint tint) {
    return Colour::unit(tint.r, tint.g, tint.b);
}

} // namespace epi
