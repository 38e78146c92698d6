// Each pixel is labelled with a colour of the palette. A pixel inside a region takes the nearest colour. A pixel on an
// edge is explained as a blend of two colours, preferably those of the regions nearby, and takes the one of which it
// has more. Hatching and specks are then removed. A colour that forms pen lines is traced along their middle, and
// everything else along the boundaries between labels.
#include "tracing/regions.hpp"
#include "system/parallel.hpp"
#include "tracing/boundaries.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <glm/geometric.hpp>

#include <bit>

namespace epi {
namespace {

/// A set of labels, with one bit for each.
using LabelSet = std::uint64_t;

struct Segmentation {
    Mask labels;   ///< Each pixel's index in the palette.
    Mask interior; ///< The pixels that are close to a colour of the palette which is also their neighbours' nearest.
};

/// Returns the label of a pixel on an edge. The pixel is a blend of the regions beside it, even if its colour is nearer
/// to some third colour of the palette.
std::uint8_t label_of_blend(PixelColour colour, LabelSet nearby, const FlatColours& palette) {
    constexpr float not_nearby_penalty = 0.22F;
    std::uint8_t label = palette.nearest(colour);
    float best_cost = std::numeric_limits<float>::infinity();
    // Each step clears the lowest bit that is set.
    for (LabelSet remaining = nearby; remaining != 0; remaining &= remaining - 1) {
        const auto first = static_cast<std::uint8_t>(std::countr_zero(remaining));
        for (std::size_t second = 0; second < palette.colours.size(); ++second) {
            const ColourBlend blend = as_blend(colour, palette.colours[first], palette.colours[second]);
            const bool second_is_nearby = ((nearby >> second) & 1U) != 0;
            const float cost = blend.error + (second_is_nearby ? 0 : not_nearby_penalty);
            if (cost >= best_cost) continue;
            best_cost = cost;
            label = blend.fraction > 0.5F ? static_cast<std::uint8_t>(second) : first;
        }
    }
    return label;
}

Segmentation label_pixels(const ColourGrid& pixels, const FlatColours& palette) {
    constexpr std::size_t rows_per_task = 16;
    constexpr float max_interior_distance = 0.06F;
    constexpr int nearby_radius = 3;
    const auto for_each_pixel = [&](const auto& body) {
        parallel_each(static_cast<std::size_t>(pixels.size.height), rows_per_task, [&](std::size_t row) {
            for (int x = 0; x < pixels.size.width; ++x) body(GridPoint{x, static_cast<int>(row)});
        });
    };

    Mask nearest(pixels.size);
    for_each_pixel([&](GridPoint pixel) { nearest(pixel) = palette.nearest(pixels.at(pixel)); });

    Mask interior(pixels.size);
    for_each_pixel([&](GridPoint pixel) {
        const auto has_same_label = [&](GridPoint step) { return nearest.clamped(pixel + step) == nearest(pixel); };
        interior(pixel) = std::ranges::all_of(four_steps, has_same_label) &&
                          glm::distance(pixels.at(pixel), palette.colours[nearest(pixel)]) < max_interior_distance;
    });

    Mask labels = nearest;
    for_each_pixel([&](GridPoint pixel) {
        if (interior(pixel) != 0) return;
        LabelSet nearby = 0;
        for (int y = pixel.y - nearby_radius; y <= pixel.y + nearby_radius; ++y)
            for (int x = pixel.x - nearby_radius; x <= pixel.x + nearby_radius; ++x)
                if (interior.at(x, y) != 0) nearby |= LabelSet{1} << nearest(x, y);
        labels(pixel) = label_of_blend(pixels.at(pixel), nearby, palette);
    });
    return {.labels = std::move(labels), .interior = std::move(interior)};
}

/// Hairlines that lie a few pixels apart are a texture. Their pixels get the label that is commonest around them.
void remove_hatching(Mask& labels, const Mask& interior, std::size_t label_count) {
    // Densities are measured for each label, in blocks of pixels.
    constexpr int block = 8;
    constexpr float one_pixel = 1.0F / (block * block);
    const Size blocks{labels.size.width / block + 1, labels.size.height / block + 1};
    std::vector densities(label_count, Field(blocks));
    std::vector hairline_densities(label_count, Field(blocks));
    std::vector<GridPoint> hairline_pixels;
    for (int y = 0; y < labels.size.height; ++y)
        for (int x = 0; x < labels.size.width; ++x) {
            const GridPoint pixel{x, y};
            const std::uint8_t label = labels(pixel);
            densities[label](x / block, y / block) += one_pixel;
            const auto leads_to_interior = [&](GridPoint step) {
                return interior.at(pixel + step) != 0 && labels(pixel + step) == label;
            };
            if (std::ranges::any_of(eight_steps, leads_to_interior)) continue;
            hairline_densities[label](x / block, y / block) += one_pixel;
            hairline_pixels.push_back(pixel);
        }

    constexpr double sigma_in_blocks = 1.2;
    constexpr float possible_hatching = 0.09F;
    constexpr float certain_hatching = 0.16F;
    std::vector<Field> to_hatching;
    for (std::size_t label = 0; label < label_count; ++label) {
        densities[label] = blurred(densities[label], sigma_in_blocks);
        const Field hairline_density = blurred(hairline_densities[label], sigma_in_blocks);
        to_hatching.push_back(distances_to_set(hysteresis(hairline_density, possible_hatching, certain_hatching)));
    }

    constexpr float margin_in_blocks = 1.5F;
    for (const GridPoint pixel : hairline_pixels) {
        const GridPoint its_block{pixel.x / block, pixel.y / block};
        if (to_hatching[labels(pixel)].at(its_block) > margin_in_blocks) continue;
        const auto density_here = [its_block](const Field& density) { return density.at(its_block); };
        const auto commonest = std::ranges::max_element(densities, {}, density_here);
        labels(pixel) = static_cast<std::uint8_t>(commonest - densities.begin());
    }
}

void remove_specks(Mask& labels, const Mask& interior, double speck_size) {
    Mask specks(labels.size);
    for_each_component(labels, [&](const GridComponent& region) {
        // A region with no interior may be only noise along an edge, so it must be larger to stay.
        const bool has_interior = std::ranges::any_of(region, [&](GridPoint pixel) { return interior.at(pixel) != 0; });
        const double min_extent = has_interior ? speck_size : 3 * speck_size;
        if (extent_of(region) >= min_extent) return;
        mark_component(specks, region);
    });
    fill_from_nearest(labels, std::move(specks));
}

/// Returns whether the shapes have enough perimeter for their area to be lines. This is much quicker than thinning.
bool could_be_lines(const Mask& shapes, float max_line_width) {
    std::size_t area = 0;
    std::size_t edge_pixels = 0;
    for (int y = 0; y < shapes.size.height; ++y)
        for (int x = 0; x < shapes.size.width; ++x) {
            area += shapes.at(x, y);
            const bool on_edge = shapes.at(x, y) != 0 && (shapes.at(x + 1, y) == 0 || shapes.at(x, y + 1) == 0);
            edge_pixels += on_edge ? 1U : 0U;
        }
    return area > 0 && static_cast<float>(area) < 4 * max_line_width * static_cast<float>(edge_pixels);
}

} // namespace

std::vector<Stroke> trace_regions(const ColourGrid& pixels, const FlatColours& palette, double speck_size,
                                  const Cancellation& cancellation) {
    auto [labels, interior] = label_pixels(pixels, palette);
    remove_hatching(labels, interior, palette.colours.size());
    remove_specks(labels, interior, speck_size);

    const auto side = static_cast<float>(pixels.longer_side());
    const float max_line_width = std::max(is_icon_sized(pixels) ? 2.0F : 5.0F, 0.014F * side);
    std::vector<Stroke> strokes;
    Mask line_pixels(pixels.size);
    // Label 0 is the background.
    for (std::size_t label = 1; label < palette.colours.size(); ++label) {
        cancellation.check();
        const Mask shapes = mask_where(labels, [label](std::uint8_t value) { return value == label; });
        if (!could_be_lines(shapes, max_line_width)) continue;
        auto separated = separate_pen_lines(shapes, max_line_width, cancellation);
        if (!separated) continue;
        for (Polyline& line : separated->centre_lines)
            strokes.push_back({.points = std::move(line), .colour = colour_of(palette.colours[label])});
        std::ranges::transform(line_pixels.values, separated->line_pixels.values, line_pixels.values.begin(),
                               std::bit_or<>());
    }
    std::ranges::move(region_boundaries(labels, line_pixels, pixels, palette), std::back_inserter(strokes));
    return strokes;
}

} // namespace epi
