// This is a flat-field correction. A morphological closing removes the thin dark lines from the photograph, which
// leaves the lighting: the colour that blank paper has at each pixel. Dividing the photograph by it makes the paper
// white. Large areas that do not look like paper are the desk if they touch the border, and solid ink otherwise.
// Most of a sheet is blank, so the median and the spread of its darkness measure the grain, and give the thresholds.
#include "tracing/paper.hpp"
#include "tracing/grid_tools.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {
namespace {

/// A blank pixel is at most this fraction darker than the paper around it.
constexpr float max_blank_darkness = 0.07F;

float fraction_set(const Mask& mask) {
    return static_cast<float>(std::ranges::count(mask.values, 1)) / static_cast<float>(mask.values.size());
}

/// Returns a typical colour of the brighter pixels in the middle of the picture.
PixelColour paper_colour(const ColourGrid& lighting) {
    constexpr int stride = 3;
    std::vector<PixelColour> middle;
    for (int y = lighting.size.height / 5; y <= lighting.size.height * 4 / 5; y += stride)
        for (int x = lighting.size.width / 5; x <= lighting.size.width * 4 / 5; x += stride)
            middle.push_back(lighting.clamped(x, y));
    const auto chosen = middle.begin() + std::ssize(middle) * 2 / 3;
    std::ranges::nth_element(middle, chosen, {}, brightness_of);
    return *chosen;
}

bool is_paper_coloured(PixelColour colour) {
    constexpr float min_brightness = 0.3F;
    constexpr float max_saturation = 0.45F;
    const float lowest = std::min({colour.r, colour.g, colour.b});
    const float highest = std::max({colour.r, colour.g, colour.b, 0.01F});
    const float saturation = 1 - lowest / highest;
    return brightness_of(colour) > min_brightness && saturation < max_saturation;
}

glm::vec3 chromaticity_of(PixelColour colour) {
    return glm::vec3(colour) / std::max(colour.r + colour.g + colour.b, 0.01F);
}

/// Returns, for each block of `block` by `block` pixels, the fraction of the pixels around it that are not blank.
Field density_of_marks(const ColourGrid& photo, const Field& lighting_brightness, int block) {
    constexpr double sigma_in_blocks = 1.5;
    Field density({photo.size.width / block + 1, photo.size.height / block + 1});
    for (int y = 0; y < photo.size.height; ++y)
        for (int x = 0; x < photo.size.width; ++x)
            if (brightness_of(photo.at(x, y)) < (1 - max_blank_darkness) * lighting_brightness.at(x, y))
                density(x / block, y / block) += 1 / static_cast<float>(block * block);
    return blurred(density, sigma_in_blocks);
}

/// Returns the pixels that show paper, lit or in shadow, with or without thin lines on it. They have the paper's
/// chromaticity, are not much darker than it, and are mostly blank. A sharp step in the lighting ends the paper.
Mask find_paper(const ColourGrid& lighting, const ColourGrid& photo, PixelColour paper) {
    constexpr float min_relative_brightness = 0.33F;
    constexpr float max_relative_step = 0.12F;
    constexpr float max_chromaticity_distance = 0.08F;
    constexpr float max_mark_density = 0.55F;
    constexpr std::size_t min_percent_of_picture = 2;
    const Field brightness = mapped(lighting, brightness_of);
    const int block = std::max(4, lighting.longer_side() / 120);
    const Field mark_density = density_of_marks(photo, brightness, block);
    Mask like_paper(lighting.size);
    for (int y = 0; y < lighting.size.height; ++y)
        for (int x = 0; x < lighting.size.width; ++x) {
            const float step_in_x = std::abs(brightness.clamped(x + 2, y) - brightness.clamped(x - 2, y));
            const float step_in_y = std::abs(brightness.clamped(x, y + 2) - brightness.clamped(x, y - 2));
            like_paper(x, y) =
                brightness.at(x, y) > min_relative_brightness * brightness_of(paper) &&
                std::max(step_in_x, step_in_y) < max_relative_step * brightness.at(x, y) &&
                glm::distance(chromaticity_of(lighting.at(x, y)), chromaticity_of(paper)) < max_chromaticity_distance &&
                mark_density.at(x / block, y / block) < max_mark_density;
        }
    // A small island is the inside of a patch of pale ink.
    Mask paper_mask(lighting.size);
    for_each_component(like_paper, [&](const GridComponent& component) {
        const bool is_large = 100 * component.size() >= min_percent_of_picture * like_paper.values.size();
        if (like_paper.at(component.front()) != 0 && is_large) mark_component(paper_mask, component);
    });
    return paper_mask;
}

/// Returns the areas that are not paper and touch the picture's border.
Mask find_desk(const Mask& paper_mask) {
    Mask desk(paper_mask.size);
    for_each_component(paper_mask, [&](const GridComponent& component) {
        if (paper_mask.at(component.front()) == 0 && touches_border(component, paper_mask.size))
            mark_component(desk, component);
    });
    return desk;
}

/// Returns the fraction of the sheet's rows and columns, each from its first pixel to its last, that is not desk.
/// It is almost 1 for a convex sheet.
float sheet_convexity(const Mask& desk) {
    std::size_t spanned = 0;
    for (const bool rows : {true, false}) {
        const int line_count = rows ? desk.size.height : desk.size.width;
        const int line_length = rows ? desk.size.width : desk.size.height;
        for (int line = 0; line < line_count; ++line) {
            const auto is_desk = [&](int i) { return (rows ? desk.at(i, line) : desk.at(line, i)) != 0; };
            int first = 0;
            int end = line_length;
            while (first < end && is_desk(first)) ++first;
            while (first < end && is_desk(end - 1)) --end;
            spanned += static_cast<std::size_t>(end - first);
        }
    }
    // Each pixel of the sheet was counted in its row and in its column.
    return 2 * static_cast<float>(std::ranges::count(desk.values, 0)) / static_cast<float>(spanned + 1);
}

/// Returns whether what is not desk is large, mostly paper, convex, and in the middle of the picture.
bool is_shaped_like_sheet(const Mask& paper_mask, const Mask& desk) {
    constexpr float max_desk_fraction = 0.7F;
    constexpr float min_paper_fraction = 0.85F;
    constexpr float min_convexity = 0.94F;
    const float desk_fraction = fraction_set(desk);
    return desk_fraction < max_desk_fraction && fraction_set(paper_mask) > min_paper_fraction * (1 - desk_fraction) &&
           sheet_convexity(desk) > min_convexity && desk.at(desk.size.width / 2, desk.size.height / 2) == 0;
}

/// Statistics of the darkness of a sheet's pixels. All but `median` are measured from the median.
struct SheetDarkness {
    float median = 0;            ///< The darkness of blank paper.
    float deviation = 0;         ///< The standard deviation of the grain.
    float upper_third = 0;       ///< The darkness that a third of the pixels exceed.
    float min_ink = 0;           ///< The least darkness that cannot be grain.
    float typical_ink = 0;       ///< The typical darkness of the pixels that reach `min_ink`.
    std::ptrdiff_t ink_area = 0; ///< The number of those pixels.

    /// Returns whether the sheet is mostly blank and smooth, and has at least `min_ink_area` pixels of clear ink.
    [[nodiscard]] bool suggests_drawing(int min_ink_area) const {
        constexpr float max_deviation = 0.03F;
        const bool mostly_blank = upper_third < 0.6F * max_blank_darkness;
        const bool ink_is_clear = typical_ink > 1.6F * max_blank_darkness;
        return mostly_blank && deviation < max_deviation && ink_is_clear && ink_area > min_ink_area;
    }
};

SheetDarkness measure_darkness(std::vector<float> values) {
    constexpr float min_ink_in_deviations = 6;
    SheetDarkness darkness;
    darkness.median = quantile(values, 0.5);
    // In a normal distribution, 16% of the values lie more than one deviation below the median. Ink lies above it.
    darkness.deviation = darkness.median - quantile(values, 0.16);
    darkness.upper_third = quantile(values, 0.67) - darkness.median;
    darkness.min_ink = std::max(min_ink_in_deviations * darkness.deviation, max_blank_darkness);
    std::erase_if(values, [&](float value) { return value - darkness.median < darkness.min_ink; });
    darkness.typical_ink = values.empty() ? 1 : quantile(values, 0.6) - darkness.median;
    darkness.ink_area = std::ssize(values);
    return darkness;
}

} // namespace

PaperPhoto::PaperPhoto(const ColourGrid& photo, const Cancellation& cancellation)
    : balanced(photo.size), ink(photo.size) {
    constexpr double denoising_sigma = 0.9;
    const int side = photo.longer_side();
    const int max_line_radius = std::max(4, side / 70);
    ColourGrid lighting(photo.size);
    for (int channel = 0; channel < 3; ++channel) {
        cancellation.check();
        const Field denoised =
            blurred(mapped(photo, [channel](PixelColour colour) { return colour[channel]; }), denoising_sigma);
        const Field without_lines = morphological_closing(denoised, max_line_radius);
        for (std::size_t i = 0; i < lighting.values.size(); ++i) {
            balanced.values[i][channel] = denoised.values[i];
            lighting.values[i][channel] = without_lines.values[i];
        }
    }
    const PixelColour paper = paper_colour(lighting);
    const Mask paper_mask = find_paper(lighting, balanced, paper);
    const Mask desk = find_desk(paper_mask);

    // The closing does not remove solid ink, so there the lighting is taken from the paper beside it.
    constexpr float solid_ink_margin = 3;
    const Field depth_in_paper = distances_to_unset(paper_mask);
    fill_from_nearest(lighting, mask_where(depth_in_paper, [](float depth) { return depth < solid_ink_margin; }));

    constexpr float min_lighting = 0.02F;
    const float desk_margin = 3 + 0.006F * static_cast<float>(side);
    const Field to_desk = distances_to_set(desk);
    std::vector<float> on_sheet;
    for (std::size_t i = 0; i < ink.values.size(); ++i) {
        PixelColour& colour = balanced.values[i];
        colour = glm::min(colour / glm::max(lighting.values[i], min_lighting), 1.0F);
        if (to_desk.values[i] < desk_margin) continue;
        // Yellow ink is almost as bright as paper, so the darkest channel counts as much as the brightness.
        ink.values[i] = 1 - (brightness_of(colour) + std::min({colour.r, colour.g, colour.b})) / 2;
        on_sheet.push_back(ink.values[i]);
    }
    if (on_sheet.empty()) return;

    constexpr float level_to_typical_ink = 0.55F;
    constexpr float max_level = 0.3F;
    constexpr float faint_to_certain = 0.65F;
    const SheetDarkness darkness = measure_darkness(std::move(on_sheet));
    for (float& value : ink.values) value = std::max(0.0F, value - darkness.median);
    level = std::max(darkness.min_ink, std::min(level_to_typical_ink * darkness.typical_ink, max_level));
    faint_level = faint_to_certain * level;
    looks_like_drawing =
        is_paper_coloured(paper) && is_shaped_like_sheet(paper_mask, desk) && darkness.suggests_drawing(side);
}

} // namespace epi
