#include "tracing/pixels.hpp"
#include "system/parallel.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <numeric>

namespace epi {
namespace {

/// The fourth channel of a fully transparent PixelColour.
constexpr float transparency_weight = 0.5F;

/// Returns the grey level to put behind transparent parts. It is white, unless nearly all of the picture is light.
float backdrop_for(const Image& image) {
    constexpr int min_light_channel = 160;
    constexpr double min_dark_fraction = 0.03;
    std::uint64_t dark_alpha = 0;
    std::uint64_t total_alpha = 0;
    for (std::size_t at = 0; at < image.bytes.size(); at += 4) {
        const std::uint8_t darkest_channel = std::min({image.bytes[at], image.bytes[at + 1], image.bytes[at + 2]});
        const std::uint8_t alpha = image.bytes[at + 3];
        total_alpha += alpha;
        dark_alpha += darkest_channel < min_light_channel ? alpha : 0;
    }
    return static_cast<double>(dark_alpha) > min_dark_fraction * static_cast<double>(total_alpha) ? 1 : 0;
}

/// Returns how many blocks of `step` by `step` pixels cover an image. The last row and column of blocks may be partial.
Size size_in_blocks(Size size, int step) {
    return {.width = (size.width + step - 1) / step, .height = (size.height + step - 1) / step};
}

/// Calls `use(index, mean)` for each block, in parallel. `mean` is premultiplied by alpha, and runs from 0 to 1.
template <class Use>
void for_each_block_mean(const Image& image, int step, const Use& use) {
    constexpr std::size_t rows_per_task = 16;
    const Size blocks = size_in_blocks(image.size, step);
    const std::size_t row_size = std::size_t{4} * image.size.width;
    parallel_each(blocks.height, rows_per_task, [&](std::size_t block_row) {
        // The rows are added up first, in a loop that the compiler can vectorize.
        const int top = static_cast<int>(block_row) * step;
        const int height = std::min(step, image.size.height - top);
        std::vector<glm::vec4> columns(image.size.width);
        for (int y = top; y < top + height; ++y) {
            const std::uint8_t* pixel = &image.bytes[row_size * y];
            for (glm::vec4& sum : columns) {
                const int alpha = pixel[3];
                sum += glm::vec4(pixel[0] * alpha, pixel[1] * alpha, pixel[2] * alpha, 255 * alpha);
                pixel += 4;
            }
        }
        for (int block = 0; block < blocks.width; ++block) {
            const auto first = columns.begin() + block * step;
            const int width = std::min(step, image.size.width - block * step);
            const float whole = 255.0F * 255.0F * static_cast<float>(width) * static_cast<float>(height);
            use(block_row * blocks.width + block, std::accumulate(first, first + width, glm::vec4()) / whole);
        }
    });
}

} // namespace

ColourGrid colour_grid_of(const Image& image, int step) {
    ColourGrid grid(size_in_blocks(image.size, step));
    for_each_block_mean(image, step, [&](std::size_t index, glm::vec4 mean) { grid.values[index] = mean; });
    const bool is_opaque = std::ranges::all_of(grid.values, [](glm::vec4 mean) { return mean.a > 0.9999F; });
    const float backdrop = is_opaque ? 0 : backdrop_for(image);
    for (PixelColour& colour : grid.values) {
        const float transparency = std::max(0.0F, 1 - colour.a);
        colour = PixelColour(glm::vec3(colour) + backdrop * transparency, transparency_weight * transparency);
    }
    return grid;
}

Image downsampled(const Image& image, int step) {
    if (step == 1) return image;
    Image result{.size = size_in_blocks(image.size, step)};
    result.bytes.resize(4 * result.size.area());
    for_each_block_mean(image, step, [&](std::size_t index, glm::vec4 mean) {
        const glm::vec4 straight(mean.a > 0 ? glm::vec3(mean) / mean.a : glm::vec3(), mean.a);
        for (int channel = 0; channel < 4; ++channel)
            result.bytes[4 * index + channel] = static_cast<std::uint8_t>(std::lrint(255 * straight[channel]));
    });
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
