#include "tracing/regions.hpp"
#include "system/parallel.hpp"
#include "tracing/boundaries.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/lines.hpp"

#include <glm/geometric.hpp>

#include <bit>

namespace epi {
namespace {

using LabelSet = std::uint64_t;

/// A pixel on an edge is a blend of the regions beside it, even if some third colour is nearer.
std::uint8_t label_of_blend(Tint tint, LabelSet near, const FlatColours& palette) {
    constexpr float stranger_penalty = 0.22F;
    std::uint8_t label = palette.nearest(tint);
    float best = 10;
    for (LabelSet rest = near; rest != 0; rest &= rest - 1) {
        const auto first = static_cast<std::uint8_t>(std::countr_zero(rest));
        for (std::size_t second = 0; second < palette.colours.size(); ++second) {
            const Blend blend = as_blend(tint, palette.colours[first], palette.colours[second]);
            const float cost = blend.residue + ((near >> second & 1U) != 0 ? 0 : stranger_penalty);
            if (cost >= best) continue;
            best = cost;
            label = blend.share > 0.5F ? static_cast<std::uint8_t>(second) : first;
        }
    }
    return label;
}

/// `sure` is set for pixels that have their colour, as have their neighbours.
Mask labels_of(const Pixels& pixels, const FlatColours& palette, Mask& sure) {
    const auto each_pixel = [&](const auto& body) {
        parallel_each(static_cast<std::size_t>(pixels.size.height), 16, [&](std::size_t row) {
            for (int x = 0; x < pixels.size.width; ++x) body(x, static_cast<int>(row));
        });
    };
    Mask nearest(pixels.size);
    each_pixel([&](int x, int y) { nearest(x, y) = palette.nearest(pixels.at(x, y)); });
    each_pixel([&](int x, int y) {
        const auto agrees = [&](Point3 step) { return nearest.nearest(x + step.x, y + step.y) == nearest(x, y); };
        sure(x, y) = std::ranges::all_of(four_steps, agrees) &&
                     glm::distance(pixels.at(x, y), palette.colours[nearest(x, y)]) < 0.06F;
    });
    Mask labels = nearest;
    each_pixel([&](int x, int y) {
        constexpr int reach = 3;
        if (sure(x, y) != 0) return;
        LabelSet near = 0;
        for (int down = -reach; down <= reach; ++down)
            for (int across = -reach; across <= reach; ++across)
                if (sure.at(x + across, y + down) != 0) near |= LabelSet{1} << nearest(x + across, y + down);
        labels(x, y) = label_of_blend(pixels.at(x, y), near, palette);
    });
    return labels;
}

/// Hairlines a few pixels apart are a texture, and go to the colour that they lie on.
void drop_hatching(Mask& labels, const Mask& sure, std::size_t label_count) {
    constexpr int block = 8;
    const Size blocks{labels.size.width / block + 1, labels.size.height / block + 1};
    std::vector shares(label_count, Field(blocks));
    std::vector hair_shares(label_count, Field(blocks));
    std::vector<Point3> hairs;
    for (int y = 0; y < labels.size.height; ++y)
        for (int x = 0; x < labels.size.width; ++x) {
            const std::uint8_t label = labels(x, y);
            shares[label](x / block, y / block) += 1.0F / (block * block);
            const auto backs_it = [&](Point3 step) {
                return sure.at(x + step.x, y + step.y) != 0 && labels(x + step.x, y + step.y) == label;
            };
            if (std::ranges::any_of(eight_steps, backs_it)) continue;
            hair_shares[label](x / block, y / block) += 1.0F / (block * block);
            hairs.push_back({x, y});
        }
    std::vector<Field> from_hatching;
    for (std::size_t label = 0; label < label_count; ++label) {
        shares[label] = blurred(shares[label], 1.2);
        from_hatching.push_back(distances_from(hysteresis(blurred(hair_shares[label], 1.2), 0.09F, 0.16F)));
    }
    for (const Point3 hair : hairs) {
        const Point3 at{hair.x / block, hair.y / block};
        std::uint8_t& label = labels(hair.x, hair.y);
        if (from_hatching[label].at(at.x, at.y) > 1.5F) continue;
        label = static_cast<std::uint8_t>(
            std::ranges::max_element(shares, {}, [at](const Field& share) { return share.at(at.x, at.y); }) -
            shares.begin());
    }
}

void drop_specks(Mask& labels, const Mask& sure, double speck) {
    Mask specks(labels.size);
    for_each_part(labels, [&](const std::vector<Point3>& part) {
        const bool certain = std::ranges::any_of(part, [&](Point3 spot) { return sure.at(spot.x, spot.y) != 0; });
        if (extent_of(part) >= (certain ? speck : 3 * speck)) return;
        for (const Point3 spot : part) specks(spot.x, spot.y) = 1;
    });
    fill_in(labels, std::move(specks));
}

/// Whether so much of a colour lies at its own edges that it could be lines.
bool is_slender(const Mask& own, float widest) {
    std::size_t area = 0;
    std::size_t rim = 0;
    for (int y = 0; y < own.size.height; ++y)
        for (int x = 0; x < own.size.width; ++x) {
            area += own.at(x, y);
            rim += own.at(x, y) != 0 && (own.at(x + 1, y) == 0 || own.at(x, y + 1) == 0) ? 1U : 0U;
        }
    return area > 0 && static_cast<float>(area) < 4 * widest * static_cast<float>(rim);
}

} // namespace

std::vector<Stroke> trace_regions(const Pixels& pixels, const FlatColours& palette, double speck,
                                  const Cancellation& cancellation) {
    Mask sure(pixels.size);
    Mask labels = labels_of(pixels, palette, sure);
    drop_hatching(labels, sure, palette.colours.size());
    drop_specks(labels, sure, speck);

    const auto side = static_cast<float>(std::max(pixels.size.width, pixels.size.height));
    const float widest = std::max(side > 200 ? 5.0F : 2.0F, 0.014F * side);
    std::vector<Stroke> strokes;
    Mask under_pen(pixels.size);
    for (std::size_t label = 1; label < palette.colours.size(); ++label) {
        cancellation.check();
        const Mask own = mapped(labels, [label](std::uint8_t value) -> std::uint8_t { return value == label; });
        auto work = is_slender(own, widest) ? find_pens(own, widest, cancellation) : std::nullopt;
        if (!work) continue;
        for (Polyline& line : work->lines) strokes.push_back({std::move(line), {}, colour_of(palette.colours[label])});
        std::ranges::transform(under_pen.values, work->pens.values, under_pen.values.begin(), std::bit_or<>());
    }
    std::ranges::move(boundaries(labels, under_pen, pixels, palette), std::back_inserter(strokes));
    return strokes;
}

} // namespace epi
