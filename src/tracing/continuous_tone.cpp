// The picture is cut into tiles, and each tile's pixels are sampled. In a drawing, a tile has one tone, or a few with
// little in between: paper and ink, or two flat colours. In a photograph, its tones fill their range. A desk around a
// sheet of paper is like that too, so the middle of the picture must have such tiles of its own.

#include "tracing/continuous_tone.hpp"

#include "tracing/grid_tools.hpp"
#include "tracing/pixels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

enum class TileKind { blank, drawn, shaded };

/// In a smaller picture, the blurred edges of a drawing fill whole tiles.
constexpr int least_side = 200;
constexpr int tiles_along_side = 20;
constexpr int samples_along_tile = 12;

/// The brightness of a pixel over mid grey.
float brightness_at(const Image& image, int x, int y) {
    const std::uint8_t* const pixel = &image.bytes[4 * (static_cast<std::size_t>(y) * image.size.width + x)];
    return std::lerp(0.5F, brightness_of(PixelColour(pixel[0], pixel[1], pixel[2], 0)) / 255,
                     static_cast<float>(pixel[3]) / 255);
}

/// The part of the picture that is cut into tiles.
struct SubjectArea {
    GridPoint corner;
    Size size;
};

/// Returns the box around all that differs from the top left corner, if that is large enough to judge. So a subject on
/// a plain backdrop fills the tiles.
SubjectArea subject_area_of(const Image& image) {
    constexpr float least_difference = 0.02F;
    const int step = std::max(image.size.width, image.size.height) / least_side + 1;
    const float backdrop = brightness_at(image, 0, 0);
    Box box;
    for (int y = 0; y < image.size.height; y += step)
        for (int x = 0; x < image.size.width; x += step)
            if (std::abs(brightness_at(image, x, y) - backdrop) > least_difference) box.add(Point(x, y));
    if (std::min(box.width(), box.height()) < least_side) return {.size = image.size};
    return {.corner = nearest_grid_point(box.low),
            .size = {static_cast<int>(box.width()), static_cast<int>(box.height())}};
}

/// The tones of a tile's samples, row by row.
using TileTones = std::array<float, std::size_t{samples_along_tile} * samples_along_tile>;

/// Samples a tile. `shift` moves every sample down and to the right by that many pixels, and may be 0 or 1.
TileTones tones_of_tile(const Image& image, const SubjectArea& area, int column, int row, int shift) {
    constexpr int samples_along_side = tiles_along_side * samples_along_tile;
    const auto coordinate = [shift](int tile, int sample, std::int64_t side) {
        return static_cast<int>((tile * samples_along_tile + sample) * (side - 1) / samples_along_side) + shift;
    };
    TileTones tones{};
    for (int i = 0; i < std::ssize(tones); ++i)
        tones.at(i) = brightness_at(image, area.corner.x + coordinate(column, i % samples_along_tile, area.size.width),
                                    area.corner.y + coordinate(row, i / samples_along_tile, area.size.height));
    return tones;
}

/// Takes out the steady slope that uneven light gives to a sheet of paper. Medians keep ink from changing the slope.
TileTones without_slope(TileTones tones) {
    constexpr int half = samples_along_tile / 2;
    for (const int stride : {1, samples_along_tile}) {
        const auto place_of = [stride](int index) { return index / stride % samples_along_tile; };
        std::vector<float> rises;
        for (int i = 0; i < std::ssize(tones); ++i)
            if (place_of(i) < half) rises.push_back(tones.at(i + half * stride) - tones.at(i));
        const float slope = quantile(std::move(rises), 0.5) / half;
        for (int i = 0; i < std::ssize(tones); ++i) tones.at(i) -= slope * static_cast<float>(place_of(i));
    }
    return tones;
}

/// `noise` is the median difference between pixels that touch.
TileKind kind_of_tones(TileTones tones, float noise) {
    constexpr float least_range = 0.03F;
    // Pure noise has a range of 3.4 times that difference. Shading and texture have more.
    constexpr float least_range_in_noise = 4.2F;
    // A camera's grain is coarser than a pixel. So a faint tile must also change slowly from sample to sample.
    constexpr float strongest_grain = 0.15F;
    constexpr float least_range_in_grain = 4.8F;
    std::vector<float> steps;
    for (std::size_t i = 0; i < tones.size(); ++i)
        if (i % samples_along_tile != 0) steps.push_back(std::abs(tones.at(i) - tones.at(i - 1)));
    const float grain = std::min(strongest_grain, least_range_in_grain * quantile(std::move(steps), 0.5));
    std::ranges::sort(tones);
    const float range = tones[tones.size() * 95 / 100] - tones[tones.size() * 5 / 100];
    if (range < std::max({least_range, least_range_in_noise * noise, grain})) return TileKind::blank;

    // The tile is drawn if a narrow band of tones holds much of it, or if two such bands hold nearly all.
    const float band = 0.12F * range;
    const auto share_in_band = [&](float from) {
        const auto count = std::ranges::upper_bound(tones, from + band) - std::ranges::lower_bound(tones, from);
        return static_cast<double>(count) / static_cast<double>(tones.size());
    };
    const float commonest = std::ranges::max(tones, {}, share_in_band);
    double in_second_band = 0;
    for (const float tone : tones)
        if (std::abs(tone - commonest) > band) in_second_band = std::max(in_second_band, share_in_band(tone));
    const double in_first_band = share_in_band(commonest);
    return in_first_band > 0.5 || in_first_band + in_second_band > 0.7 ? TileKind::drawn : TileKind::shaded;
}

TileKind kind_of_tile(const Image& image, const SubjectArea& area, int column, int row) {
    const TileTones tones = tones_of_tile(image, area, column, row, 0);
    std::vector<float> steps(tones.size());
    std::ranges::transform(tones, tones_of_tile(image, area, column, row, 1), steps.begin(),
                           [](float a, float b) { return std::abs(a - b); });
    const float noise = quantile(std::move(steps), 0.5);
    const TileKind kind = kind_of_tones(tones, noise);
    return kind == TileKind::shaded ? kind_of_tones(without_slope(tones), noise) : kind;
}

} // namespace

bool has_continuous_tones(const Image& image) {
    constexpr int margin = tiles_along_side / 5;
    constexpr int least_shaded_tiles = 24;
    if (std::min(image.size.width, image.size.height) < least_side) return false;
    const SubjectArea area = subject_area_of(image);
    int shaded = 0;
    int drawn = 0;
    for (int row = margin; row < tiles_along_side - margin; ++row)
        for (int column = margin; column < tiles_along_side - margin; ++column) {
            const TileKind kind = kind_of_tile(image, area, column, row);
            shaded += kind == TileKind::shaded ? 1 : 0;
            drawn += kind == TileKind::drawn ? 1 : 0;
        }
    return shaded >= least_shaded_tiles && shaded > drawn;
}

} // namespace epi
