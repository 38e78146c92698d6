#include "tracing/pixels.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace epi {
namespace {

/// The fourth channel of a fully transparent PixelColour.
constexpr float transparency_weight = 0.5F;

/// Returns the grey level to put behind transparent parts. It is white, unless nearly all of the picture is light.
float backdrop_for(const Image& image) {
    constexpr int min_light_channel = 160;
    constexpr double min_dark_fraction = 0.03;
    double dark_alpha = 0;
    double total_alpha = 0;
    for (std::size_t at = 0; at < image.bytes.size(); at += 4) {
        const std::uint8_t darkest_channel = std::min({image.bytes[at], image.bytes[at + 1], image.bytes[at + 2]});
        const std::uint8_t alpha = image.bytes[at + 3];
        total_alpha += alpha;
        if (darkest_channel < min_light_channel) dark_alpha += alpha;
    }
    return dark_alpha > min_dark_fraction * total_alpha ? 1 : 0;
}

/// Returns how many blocks of `step` by `step` pixels cover an image. The last row and column of blocks may be partial.
Size size_in_blocks(Size size, int step) {
    return {.width = (size.width + step - 1) / step, .height = (size.height + step - 1) / step};
}

} // namespace

ColourGrid colour_grid_of(const Image& image, int step) {
    const float backdrop = backdrop_for(image);
    ColourGrid grid(size_in_blocks(image.size, step));
    const std::uint8_t* pixel = image.bytes.data();
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x) {
            const int block_width = std::min(step, image.size.width - x / step * step);
            const int block_height = std::min(step, image.size.height - y / step * step);
            const float alpha = static_cast<float>(pixel[3]) / 255;
            const glm::vec3 rgb = glm::vec3(pixel[0], pixel[1], pixel[2]) / 255.0F;
            const PixelColour colour(glm::mix(glm::vec3(backdrop), rgb, alpha), transparency_weight * (1 - alpha));
            grid(x / step, y / step) += colour / static_cast<float>(block_width * block_height);
            pixel += 4;
        }
    return grid;
}

Image downsampled(const Image& image, int step) {
    if (step == 1) return image;
    Image result{.size = size_in_blocks(image.size, step)};
    result.bytes.reserve(4 * result.size.area());
    const auto width = static_cast<std::size_t>(image.size.width);
    for (int top = 0; top < image.size.height; top += step)
        for (int left = 0; left < image.size.width; left += step) {
            glm::vec4 sum{};
            float count = 0;
            for (int y = top; y < std::min(top + step, image.size.height); ++y)
                for (int x = left; x < std::min(left + step, image.size.width); ++x) {
                    const std::size_t index = static_cast<std::size_t>(y) * width + static_cast<std::size_t>(x);
                    const std::uint8_t* pixel = &image.bytes[4 * index];
                    sum += glm::vec4(pixel[0], pixel[1], pixel[2], 1) * static_cast<float>(pixel[3]);
                    ++count;
                }
            const float weight = std::max(sum.a, 1.0F);
            for (const float value : {sum.r / weight, sum.g / weight, sum.b / weight, sum.a / count})
                result.bytes.push_back(static_cast<std::uint8_t>(std::lrint(value)));
        }
    return result;
}

PixelColour border_colour(const ColourGrid& pixels) {
    std::vector<PixelColour> border;
    for (int x = 0; x < pixels.size.width; ++x)
        border.insert(border.end(), {pixels.at(x, 0), pixels.at(x, pixels.size.height - 1)});
    for (int y = 0; y < pixels.size.height; ++y)
        border.insert(border.end(), {pixels.at(0, y), pixels.at(pixels.size.width - 1, y)});
    const auto median = border.begin() + std::ssize(border) / 2;
    std::ranges::nth_element(border, median, {}, [](PixelColour colour) { return colour.r + colour.g + colour.b; });
    return *median;
}

Colour colour_of(PixelColour colour) {
    return Colour::unit(colour.r, colour.g, colour.b);
}

} // namespace epi
