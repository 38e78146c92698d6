// The palette is taken from uniform pixels, which have the same colour as all their neighbours, so the blends along
// edges stay out of it. Their colours are added from the commonest down, if they differ enough from those already
// chosen. The picture is flat if most pixels away from edges match the palette almost exactly, and it is not dithered.
// Thin lines have no uniform pixels, so their colours are found last, among the pixels on edges.
#include "tracing/flat_colours.hpp"
#include "tracing/grid_tools.hpp"

#include <glm/geometric.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <unordered_map>

namespace epi {
namespace {

constexpr std::size_t max_palette_size = 48;
/// The colours of a palette are at least this far apart.
constexpr float min_palette_distance = 0.05F;
/// This is far below min_palette_distance, so that a smooth gradient does not match a few flat colours.
constexpr float max_match_distance = 0.009F;

/// The colours of a sample of the pixels, grouped by how much each pixel differs from its neighbours.
struct PixelSample {
    std::vector<PixelColour> on_edge;  ///< The pixels that have a sharp edge beside them.
    std::vector<PixelColour> off_edge; ///< All other pixels.
    std::vector<PixelColour> uniform;  ///< Those of `off_edge` that have almost the colour of all their neighbours.
    std::size_t stride = 1;            ///< The number of the picture's pixels that each sampled pixel stands for.
};

PixelSample sample_pixels(const ColourGrid& pixels) {
    constexpr std::size_t wanted_count = 400'000;
    constexpr float min_edge_contrast = 0.12F;
    constexpr float max_uniform_contrast = 0.02F;
    // Most widths are even, so an odd stride seldom samples the same columns in every row.
    PixelSample sample{.stride = (pixels.values.size() / wanted_count) | 1U};
    const int radius = is_icon_sized(pixels) ? 1 : 2;
    const auto width = static_cast<std::size_t>(pixels.size.width);
    for (std::size_t i = 0; i < pixels.values.size(); i += sample.stride) {
        const GridPoint pixel{static_cast<int>(i % width), static_cast<int>(i / width)};
        const PixelColour colour = pixels.values[i];
        float contrast = 0;
        for (const GridPoint step : four_steps)
            for (int distance = 1; distance <= radius; ++distance)
                contrast = std::max(contrast, glm::distance(colour, pixels.clamped(pixel + step * distance)));
        if (contrast > min_edge_contrast)
            sample.on_edge.push_back(colour);
        else
            sample.off_edge.push_back(colour);
        if (contrast < max_uniform_contrast) sample.uniform.push_back(colour);
    }
    return sample;
}

/// Returns whether many pixels stand out from their neighbours on both sides, horizontally and vertically.
bool is_dithered(const ColourGrid& pixels, std::size_t edge_pixels) {
    constexpr float min_contrast_product = 0.004F;
    std::size_t isolated = 0;
    for (int y = 1; y < pixels.size.height - 1; ++y)
        for (int x = 1; x < pixels.size.width - 1; ++x) {
            const PixelColour colour = pixels.at(x, y);
            const auto stands_out = [&](int dx, int dy) {
                const PixelColour to_next = pixels.at(x + dx, y + dy) - colour;
                const PixelColour to_previous = pixels.at(x - dx, y - dy) - colour;
                return glm::dot(to_next, to_previous) > min_contrast_product;
            };
            isolated += stands_out(1, 0) && stands_out(0, 1) ? 1U : 0U;
        }
    return isolated > pixels.values.size() / 50 && isolated > edge_pixels / 8;
}

struct ColourCount {
    std::size_t count = 0;
    std::uint32_t packed = 0; ///< The colour with 8 bits for each channel.

    auto operator<=>(const ColourCount&) const = default;
};

std::vector<ColourCount> commonest_first(const std::vector<PixelColour>& colours) {
    std::unordered_map<std::uint32_t, std::size_t> counts;
    for (const PixelColour colour : colours) ++counts[glm::packUnorm4x8(colour)];
    std::vector<ColourCount> ranked;
    ranked.reserve(counts.size());
    for (const auto& [packed, count] : counts) ranked.push_back({.count = count, .packed = packed});
    std::ranges::sort(ranked, std::greater<>());
    return ranked;
}

float distance_to_palette(const FlatColours& palette, PixelColour colour) {
    return glm::distance(colour, palette.colours[palette.nearest(colour)]);
}

void add_colours_of_areas(FlatColours& palette, const PixelSample& sample, std::size_t picture_area) {
    const std::size_t min_area = 4 + picture_area / 100'000;
    const std::size_t min_common_area = picture_area / 3000;
    for (const ColourCount& entry : commonest_first(sample.uniform)) {
        const std::size_t area = entry.count * sample.stride;
        if (area < min_area || palette.colours.size() == max_palette_size) break;
        const PixelColour colour = glm::unpackUnorm4x8(entry.packed);
        // A rare colour near a common one is the ringing of a JPEG, so a rare colour must differ more.
        const float min_distance = area < min_common_area ? 3 * min_palette_distance : min_palette_distance;
        if (palette.colours.empty() || distance_to_palette(palette, colour) > min_distance)
            palette.colours.push_back(colour);
    }
}

/// Moves the colour that is nearest to `background` to the front. If none is near, it adds `background`.
void put_background_first(FlatColours& palette, PixelColour background) {
    if (palette.colours.empty() || distance_to_palette(palette, background) > 2 * min_palette_distance)
        palette.colours.push_back(background);
    std::swap(palette.colours.front(), palette.colours[palette.nearest(background)]);
}

/// Returns whether most pixels away from edges have exactly one of the palette's colours.
bool matches_palette(const PixelSample& sample, const FlatColours& palette) {
    std::size_t matching = 0;
    std::size_t foreground = 0;
    std::size_t matching_foreground = 0;
    for (const PixelColour colour : sample.off_edge) {
        const bool is_foreground = glm::distance(colour, palette.colours.front()) > min_palette_distance;
        const bool matches = distance_to_palette(palette, colour) < max_match_distance;
        matching += matches ? 1 : 0;
        foreground += is_foreground ? 1 : 0;
        matching_foreground += is_foreground && matches ? 1 : 0;
    }
    const bool picture_matches = 100 * matching >= 70 * sample.off_edge.size();
    // A photograph on a plain background passes the first test, so the foreground is tested by itself too.
    const bool foreground_matches = 100 * matching_foreground >= 55 * foreground;
    const bool foreground_is_lines = foreground < sample.on_edge.size() / 2;
    return picture_matches && (foreground_matches || foreground_is_lines);
}

/// Adds colours until fewer than `min_count` of the `unexplained` colours are far from every blend of two `colours`.
void add_colours_of_lines(std::vector<PixelColour>& colours, std::vector<PixelColour> unexplained,
                          std::size_t min_count) {
    constexpr std::size_t max_colours = 16;
    constexpr float max_blend_error = 0.25F;
    constexpr float above_any_error = 2;
    while (colours.size() < max_colours) {
        // This gets one entry for each colour that stays in `unexplained`, in the same order.
        std::vector<float> errors;
        std::erase_if(unexplained, [&](PixelColour colour) {
            float error = above_any_error;
            for (std::size_t a = 0; a < colours.size() && error >= max_blend_error; ++a)
                for (std::size_t b = 0; b <= a; ++b)
                    error = std::min(error, as_blend(colour, colours[a], colours[b]).error);
            if (error >= max_blend_error) errors.push_back(error);
            return error < max_blend_error;
        });
        if (unexplained.size() < min_count) return;
        // The purest pixels of a line have the largest errors, but the very largest may be noise.
        const auto chosen = std::ranges::find(errors, quantile(errors, 0.9));
        colours.push_back(unexplained[static_cast<std::size_t>(chosen - errors.begin())]);
    }
}

} // namespace

ColourBlend as_blend(PixelColour colour, PixelColour first, PixelColour second) {
    const PixelColour direction = second - first;
    const float squared_length = std::max(glm::dot(direction, direction), 1e-9F);
    const float fraction = std::clamp(glm::dot(colour - first, direction) / squared_length, 0.0F, 1.0F);
    return {.fraction = fraction, .error = glm::distance(colour, first + direction * fraction)};
}

float edge_softness(const ColourGrid& pixels) {
    constexpr int radius = 8;
    constexpr float min_edge_change = 0.07F;
    // At the middle of each edge, the whole change of colour is divided by the change over two pixels.
    // The first ratio is the result for a picture that has no edges.
    std::vector<float> ratios{1};
    for (int y = 0; y < pixels.size.height; y += 2)
        for (int x = radius; x < pixels.size.width - radius; ++x) {
            const auto change_around = [&](int middle, int distance) {
                return glm::distance(pixels.at(middle - distance, y), pixels.at(middle + distance, y));
            };
            const float horizontal = change_around(x, 1);
            const bool is_middle_of_edge = horizontal > min_edge_change && horizontal >= change_around(x - 1, 1) &&
                                           horizontal > change_around(x + 1, 1);
            if (!is_middle_of_edge) continue;
            const float vertical = glm::distance(pixels.clamped(x, y - 1), pixels.clamped(x, y + 1));
            ratios.push_back(change_around(x, radius) / std::max(horizontal, vertical));
        }
    return quantile(std::move(ratios), 0.5);
}

FlatColours::FlatColours(const ColourGrid& pixels) {
    const PixelSample sample = sample_pixels(pixels);
    add_colours_of_areas(*this, sample, pixels.values.size());
    put_background_first(*this, border_colour(pixels));
    is_flat = matches_palette(sample, *this) && !is_dithered(pixels, sample.on_edge.size() * sample.stride);
    if (!is_flat) return;
    const std::size_t min_samples_of_line = 12 + static_cast<std::size_t>(pixels.longer_side()) / 3 / sample.stride;
    add_colours_of_lines(colours, sample.on_edge, min_samples_of_line);
}

std::uint8_t FlatColours::nearest(PixelColour colour) const {
    const auto squared_distance = [colour](PixelColour entry) { return glm::dot(entry - colour, entry - colour); };
    return static_cast<std::uint8_t>(std::ranges::min_element(colours, {}, squared_distance) - colours.begin());
}

} // namespace epi
