// The picture is cut into tiles, and each tile's pixels are sampled. In a drawing, a tile has one tone, or a few with
// little in between: paper and ink, or two flat colours. In a photograph, its tones fill their range. A desk around a
// sheet of paper is like that too, so the middle of the picture must have such tiles of its own.

#include "tracing/continuous_tone.hpp"

#include "tracing/pixels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

enum class TileKind { blank, drawn, shaded };

constexpr int tiles_along_side = 20;
constexpr int samples_along_tile = 12;

/// The brightness of a pixel over mid grey.
float brightness_at(const Image& image, int x, int y) {
    const std::uint8_t* const pixel = &image.bytes[4 * (static_cast<std::size_t>(y) * image.size.width + x)];
    return std::lerp(0.5F, brightness_of(PixelColour(pixel[0], pixel[1], pixel[2], 0)) / 255,
                     static_cast<float>(pixel[3]) / 255);
}

TileKind kind_of_tile(const Image& image, int column, int row) {
    constexpr int samples_along_side = tiles_along_side * samples_along_tile;
    constexpr std::size_t count = std::size_t{samples_along_tile} * samples_along_tile;
    constexpr float least_range = 0.05F;
    std::array<float, count> tones{};
    std::array<float, count> steps{};
    for (std::size_t i = 0; i < count; ++i) {
        const auto coordinate = [](int tile, std::size_t sample, int side) {
            return static_cast<int>((std::int64_t{tile} * samples_along_tile + static_cast<int>(sample)) * (side - 1) /
                                    samples_along_side);
        };
        const int x = coordinate(column, i % samples_along_tile, image.size.width);
        const int y = coordinate(row, i / samples_along_tile, image.size.height);
        tones.at(i) = brightness_at(image, x, y);
        steps.at(i) = std::abs(brightness_at(image, x + 1, y + 1) - tones.at(i));
    }
    std::ranges::sort(tones);
    std::ranges::sort(steps);
    const float range = tones[count * 95 / 100] - tones[count * 5 / 100];
    if (range < least_range) return TileKind::blank;
    // Noise has a range of 3.4 times the median step between two pixels. Shading and texture have more.
    if (range < 4.5F * steps[count / 2]) return TileKind::blank;

    // The tile is drawn if a narrow band of tones holds much of it, or if two such bands hold nearly all.
    const float band = 0.12F * range;
    const auto count_in_band = [&](float from) {
        return std::ranges::upper_bound(tones, from + band) - std::ranges::lower_bound(tones, from);
    };
    const float commonest = std::ranges::max(tones, {}, count_in_band);
    std::ptrdiff_t in_second_band = 0;
    for (const float tone : tones)
        if (std::abs(tone - commonest) > band) in_second_band = std::max(in_second_band, count_in_band(tone));
    const std::ptrdiff_t in_first_band = count_in_band(commonest);
    const bool is_drawn =
        100 * in_first_band > 55 * std::ssize(tones) || 100 * (in_first_band + in_second_band) > 72 * std::ssize(tones);
    return is_drawn ? TileKind::drawn : TileKind::shaded;
}

} // namespace

bool has_continuous_tones(const Image& image) {
    // In a smaller picture, the blurred edges of a drawing fill whole tiles.
    constexpr int least_side = 200;
    constexpr int margin = tiles_along_side / 5;
    constexpr int least_shaded_tiles = 24;
    if (std::min(image.size.width, image.size.height) < least_side) return false;
    int shaded = 0;
    int drawn = 0;
    for (int row = margin; row < tiles_along_side - margin; ++row)
        for (int column = margin; column < tiles_along_side - margin; ++column) {
            const TileKind kind = kind_of_tile(image, column, row);
            shaded += kind == TileKind::shaded ? 1 : 0;
            drawn += kind == TileKind::drawn ? 1 : 0;
        }
    return shaded >= least_shaded_tiles && shaded > drawn;
}

} // namespace epi
