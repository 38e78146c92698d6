#include "tracing/flat_colours.hpp"
#include "tracing/grid_tools.hpp"

#include <glm/geometric.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <unordered_map>

namespace epi {
namespace {

constexpr std::size_t most_colours = 48;
constexpr float least_difference = 0.05F;
/// So far under least_difference that a smooth ramp cannot pass for a few flat colours.
constexpr float same_colour = 0.009F;

struct PixelSurvey {
    std::vector<Tint> calm;     ///< like all their neighbours
    std::vector<Tint> off_edge; ///< those, and others with no sharp edge beside them
    std::vector<Tint> on_edge;
    std::size_t stride = 1;
};

PixelSurvey survey_of(const Pixels& pixels) {
    PixelSurvey survey{.stride = (pixels.values.size() / 400'000) | 1U};
    const int reach = std::max(pixels.size.width, pixels.size.height) > 200 ? 2 : 1;
    const auto width = static_cast<std::size_t>(pixels.size.width);
    for (std::size_t i = 0; i < pixels.values.size(); i += survey.stride) {
        const Tint own = pixels.values[i];
        float unrest = 0;
        for (const Point3 step : four_steps)
            for (int distance = 1; distance <= reach; ++distance)
                unrest = std::max(unrest,
                                  glm::distance(own, pixels.nearest(static_cast<int>(i % width) + distance * step.x,
                                                                    static_cast<int>(i / width) + distance * step.y)));
        (unrest > 0.12F ? survey.on_edge : survey.off_edge).push_back(own);
        if (unrest < 0.02F) survey.calm.push_back(own);
    }
    return survey;
}

/// Whether many pixels stand out from both their neighbours, across and down alike.
bool is_dithered(const Pixels& pixels, std::size_t on_edge) {
    std::size_t lone = 0;
    for (int y = 1; y < pixels.size.height - 1; ++y)
        for (int x = 1; x < pixels.size.width - 1; ++x) {
            const Tint own = pixels.at(x, y);
            const auto stands_out = [&](int across, int down) {
                return glm::dot(pixels.at(x + across, y + down) - own, pixels.at(x - across, y - down) - own) > 0.004F;
            };
            lone += stands_out(1, 0) && stands_out(0, 1) ? 1U : 0U;
        }
    return lone > pixels.values.size() / 50 && lone > on_edge / 8;
}

/// The commonest first.
std::vector<std::pair<std::size_t, std::uint32_t>> counted(const std::vector<Tint>& tints) {
    std::unordered_map<std::uint32_t, std::size_t> counts;
    for (const Tint tint : tints) ++counts[glm::packUnorm4x8(tint)];
    std::vector<std::pair<std::size_t, std::uint32_t>> ranked;
    ranked.reserve(counts.size());
    for (const auto& [key, count] : counts) ranked.emplace_back(count, key);
    std::ranges::sort(ranked, std::greater<>());
    return ranked;
}

/// A thin line has no calm pixel. Its colour is one that no blend of the others explains.
void add_colours_of_lines(std::vector<Tint>& colours, std::vector<Tint> strays, std::size_t least_count) {
    constexpr std::size_t most_blended = 16;
    constexpr float unexplained = 0.25F;
    while (colours.size() < most_blended) {
        std::vector<float> residues;
        std::erase_if(strays, [&](Tint tint) {
            float residue = 2;
            for (std::size_t a = 0; a < colours.size() && residue >= unexplained; ++a)
                for (std::size_t b = 0; b <= a; ++b)
                    residue = std::min(residue, as_blend(tint, colours[a], colours[b]).residue);
            if (residue >= unexplained) residues.push_back(residue);
            return residue < unexplained;
        });
        if (strays.size() < least_count) return;
        colours.push_back(
            strays[static_cast<std::size_t>(std::ranges::find(residues, quantile(residues, 0.9)) - residues.begin())]);
    }
}

} // namespace

Blend as_blend(Tint tint, Tint first, Tint second) {
    const Tint way = second - first;
    const float share = std::clamp(glm::dot(tint - first, way) / std::max(glm::dot(way, way), 1e-9F), 0.0F, 1.0F);
    return {share, glm::distance(tint, first + way * share)};
}

float edge_softness(const Pixels& pixels) {
    constexpr int reach = 8;
    std::vector<float> ratios{1};
    for (int y = 0; y < pixels.size.height; y += 2)
        for (int x = reach; x < pixels.size.width - reach; ++x) {
            const auto change = [&](int middle, int half) {
                return glm::distance(pixels.at(middle - half, y), pixels.at(middle + half, y));
            };
            const float steep = change(x, 1);
            if (steep > 0.07F && steep >= change(x - 1, 1) && steep > change(x + 1, 1))
                ratios.push_back(change(x, reach) /
                                 std::max(steep, glm::distance(pixels.nearest(x, y - 1), pixels.nearest(x, y + 1))));
        }
    return quantile(std::move(ratios), 0.5);
}

FlatColours::FlatColours(const Pixels& pixels) {
    const PixelSurvey survey = survey_of(pixels);
    const auto gap = [this](Tint tint) { return glm::distance(tint, colours[nearest(tint)]); };
    for (const auto& [count, key] : counted(survey.calm)) {
        if (count * survey.stride < 4 + pixels.values.size() / 100'000 || colours.size() == most_colours) break;
        const Tint tint = glm::unpackUnorm4x8(key);
        // A rare colour near a common one is the ringing of a JPEG.
        const bool rare = count * survey.stride < pixels.values.size() / 3000;
        if (colours.empty() || gap(tint) > (rare ? 3.0F : 1.0F) * least_difference) colours.push_back(tint);
    }
    const Tint border = border_colour(pixels);
    if (colours.empty() || gap(border) > 2 * least_difference) colours.push_back(border);
    std::swap(colours.front(), colours[nearest(border)]);

    std::size_t exact = 0;
    std::size_t figure = 0;
    std::size_t exact_figure = 0;
    for (const Tint tint : survey.off_edge) {
        const bool on_figure = glm::distance(tint, colours.front()) > least_difference;
        const bool matches = gap(tint) < same_colour;
        exact += matches ? 1 : 0;
        figure += on_figure ? 1 : 0;
        exact_figure += on_figure && matches ? 1 : 0;
    }
    flat = 10 * exact >= 7 * survey.off_edge.size() &&
           (20 * exact_figure >= 11 * figure || figure < survey.on_edge.size() / 2) &&
           !is_dithered(pixels, survey.on_edge.size() * survey.stride);
    const auto side = static_cast<std::size_t>(std::max(pixels.size.width, pixels.size.height));
    if (flat) add_colours_of_lines(colours, survey.on_edge, 12 + side / 3 / survey.stride);
}

std::uint8_t FlatColours::nearest(Tint tint) const {
    const auto squared_gap = [tint](Tint colour) { return glm::dot(colour - tint, colour - tint); };
    return static_cast<std::uint8_t>(std::ranges::min_element(colours, {}, squared_gap) - colours.begin());
}

} // namespace epi
