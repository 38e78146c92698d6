#include "tracing/paper.hpp"
#include "tracing/grid_tools.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {
namespace {

constexpr float clean_paper = 0.07F; // at most so much darker than the paper round it

float share_set(const Mask& mask) {
    return static_cast<float>(std::ranges::count(mask.values, 1)) / static_cast<float>(mask.values.size());
}

/// Of the brighter pixels in the middle of the picture.
Tint paper_colour(const Pixels& lit) {
    std::vector<Tint> middle;
    for (int y = lit.size.height / 5; y <= lit.size.height * 4 / 5; y += 3)
        for (int x = lit.size.width / 5; x <= lit.size.width * 4 / 5; x += 3) middle.push_back(lit.nearest(x, y));
    const auto chosen = middle.begin() + std::ssize(middle) * 2 / 3;
    std::ranges::nth_element(middle, chosen, {}, brightness_of);
    return *chosen;
}

glm::vec3 hue_of(Tint tint) {
    return glm::vec3(tint) / std::max(tint.r + tint.g + tint.b, 0.01F);
}

/// Where the picture without its lines is paper, in light or in shadow: of the paper's hue, not much darker, and mostly
/// clean. A sharp step ends it, and small islands are blots.
Mask bare_paper(const Pixels& lit, const Pixels& photo, Tint paper) {
    const Field light = mapped(lit, brightness_of);
    const int block = std::max(4, std::max(lit.size.width, lit.size.height) / 120);
    Field marked({lit.size.width / block + 1, lit.size.height / block + 1});
    for (int y = 0; y < lit.size.height; ++y)
        for (int x = 0; x < lit.size.width; ++x)
            if (brightness_of(photo.at(x, y)) < (1 - clean_paper) * light.at(x, y))
                marked(x / block, y / block) += 1 / static_cast<float>(block * block);
    marked = blurred(marked, 1.5);
    Mask like(lit.size);
    for (int y = 0; y < lit.size.height; ++y)
        for (int x = 0; x < lit.size.width; ++x) {
            const float step = std::max(std::abs(light.nearest(x + 2, y) - light.nearest(x - 2, y)),
                                        std::abs(light.nearest(x, y + 2) - light.nearest(x, y - 2)));
            like(x, y) = light.at(x, y) > 0.33F * brightness_of(paper) && step < 0.12F * light.at(x, y) &&
                         glm::distance(hue_of(lit.at(x, y)), hue_of(paper)) < 0.08F &&
                         marked.at(x / block, y / block) < 0.55F;
        }
    Mask bare(lit.size);
    for_each_part(like, [&](const std::vector<Point3>& part) {
        if (like.at(part[0].x, part[0].y) == 0 || 50 * part.size() < like.values.size()) return;
        for (const Point3 spot : part) bare(spot.x, spot.y) = 1;
    });
    return bare;
}

/// The share of the sheet's rows and columns, each from end to end, that is not desk.
float compactness(const Mask& desk) {
    std::size_t spanned = 0;
    for (const bool rows : {true, false})
        for (int line = 0; line < (rows ? desk.size.height : desk.size.width); ++line) {
            const auto on_desk = [&](int i) { return (rows ? desk.at(i, line) : desk.at(line, i)) != 0; };
            int first = 0;
            int end = rows ? desk.size.width : desk.size.height;
            while (first < end && on_desk(first)) ++first;
            while (first < end && on_desk(end - 1)) --end;
            spanned += static_cast<std::size_t>(end - first);
        }
    return 2 * static_cast<float>(std::ranges::count(desk.values, 0)) / static_cast<float>(spanned + 1);
}

} // namespace

Sheet::Sheet(const Pixels& photo, const Cancellation& cancellation) : balanced(photo.size), ink(photo.size) {
    const int side = std::max(photo.size.width, photo.size.height);
    Pixels lit(photo.size);
    for (int channel = 0; channel < 3; ++channel) {
        cancellation.check();
        const Field soft = blurred(mapped(photo, [channel](Tint tint) { return tint[channel]; }), 0.9);
        const Field light = closed(soft, std::max(4, side / 70));
        for (std::size_t i = 0; i < lit.values.size(); ++i) {
            balanced.values[i][channel] = soft.values[i];
            lit.values[i][channel] = light.values[i];
        }
    }
    const Tint paper = paper_colour(lit);
    const Mask bare = bare_paper(lit, balanced, paper);
    Mask desk(photo.size);
    for_each_part(bare, [&](const std::vector<Point3>& part) {
        if (bare.at(part[0].x, part[0].y) != 0 || !touches_border(part, bare.size)) return;
        for (const Point3 spot : part) desk(spot.x, spot.y) = 1;
    });
    // Solid ink is lit as the paper beside it is.
    const Field from_blot = distances_from(mapped(bare, [](std::uint8_t set) -> std::uint8_t { return set == 0; }));
    fill_in(lit, mapped(from_blot, [](float distance) -> std::uint8_t { return distance < 3; }));

    const Field from_desk = distances_from(desk);
    std::vector<float> on_sheet;
    for (std::size_t i = 0; i < ink.values.size(); ++i) {
        Tint& tint = balanced.values[i];
        tint = glm::min(tint / glm::max(lit.values[i], 0.02F), 1.0F);
        if (from_desk.values[i] < 3 + 0.006F * static_cast<float>(side)) continue;
        // Halfway to the darkest channel, for yellow pens.
        ink.values[i] = 1 - (brightness_of(tint) + std::min({tint.r, tint.g, tint.b})) / 2;
        on_sheet.push_back(ink.values[i]);
    }
    if (on_sheet.empty()) return;
    const float grain = quantile(on_sheet, 0.5);
    const float spread = grain - quantile(on_sheet, 0.16);
    const float most_of_it = quantile(on_sheet, 0.67);
    for (float& value : ink.values) value = std::max(0.0F, value - grain);
    const float least = std::max(6 * spread, clean_paper);
    std::erase_if(on_sheet, [&](float value) { return value - grain < least; });
    const float usual = on_sheet.empty() ? 1 : quantile(on_sheet, 0.6) - grain;
    level = std::max(least, std::min(0.55F * usual, 0.3F));
    faint = std::max(0.65F * least, 0.65F * level);
    const float saturation = 1 - std::min({paper.r, paper.g, paper.b}) / std::max({paper.r, paper.g, paper.b, 0.01F});
    likely = brightness_of(paper) > 0.3F && saturation < 0.45F && share_set(desk) < 0.7F &&
             share_set(bare) > 0.85F * (1 - share_set(desk)) && compactness(desk) > 0.94F &&
             desk.at(photo.size.width / 2, photo.size.height / 2) == 0 && most_of_it - grain < 0.6F * clean_paper &&
             spread < 0.03F && usual > 1.6F * clean_paper && std::ssize(on_sheet) > side;
}

} // namespace epi
