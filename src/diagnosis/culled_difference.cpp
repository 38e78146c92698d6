// This is a Hausdorff distance, found by comparing every pair, with one measure of distance for each kind of item.
// Rounding may decide whether an item near the edge of the view is culled. So only the items within the view's
// inscribed circle need a counterpart.
#include "diagnosis/culled_difference.hpp"
#include "diagnosis/worse.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace epi {
namespace {

/// A depth on the boundary between two shades may round to either, so RGBA8 colours may differ a little.
bool similar_colours(std::uint32_t a, std::uint32_t b) {
    constexpr int colour_tolerance = 6;
    constexpr int alpha_tolerance = 1;
    const auto difference = [&](unsigned shift) {
        return std::abs(static_cast<int>((a >> shift) & 255U) - static_cast<int>((b >> shift) & 255U));
    };
    return std::max({difference(0), difference(8), difference(16)}) <= colour_tolerance &&
           difference(24) <= alpha_tolerance;
}

// Each of the next four distances is in pixels. It is 0 if `a` needs no counterpart, mostly because it is further than
// `view_radius` from the middle of the view.

double disc_distance(const shader::Disc& a, const shader::Disc& b, double view_radius) {
    if (length(to_point(a.centre)) > view_radius) return 0;
    if (!similar_colours(a.colour, b.colour)) return infinity;
    return length(to_point(a.centre - b.centre)) + std::abs(a.radius - b.radius);
}

/// A ring may be far larger than the view, so its direction and radius count only by their effect within the view.
double ring_distance(const shader::Ring& a, const shader::Ring& b, double view_radius) {
    if (std::abs(a.gap) > view_radius) return 0;
    const double from_gap = std::abs(a.gap - b.gap);
    const double from_direction = length(to_point(a.outward - b.outward)) * std::min<double>(a.radius, view_radius);
    const double from_radius = std::abs(a.radius / b.radius - 1) * view_radius;
    return from_gap + from_direction + from_radius;
}

double head_distance(const shader::Link& a, const shader::Link& b, double view_radius) {
    const bool faded_out = shader::alpha_of(a.colour) <= 1;
    if (length(to_point(a.to)) > view_radius || faded_out) return 0;
    if (!similar_colours(a.colour, b.colour)) return infinity;
    const double from_position = length(to_point(a.to - b.to));
    const double from_shape = length(to_point(a.from - a.to - b.from + b.to));
    return from_position + from_shape;
}

/// Links may be merged or cut at different places, so this measures from one point of `a`: the nearest to the middle.
double link_distance(const shader::Link& a, const shader::Link& b, double view_radius) {
    const auto nearest_point = [](const shader::Link& link, Point to) {
        constexpr double min_square = 1e-18;
        const Point from = to_point(link.from);
        const Point step = to_point(link.to - link.from);
        return from + step * std::clamp(dot(to - from, step) / std::max(dot(step, step), min_square), 0.0, 1.0);
    };
    const Point on_a = nearest_point(a, {});
    if (length(on_a) > view_radius) return 0;
    return length(on_a - nearest_point(b, on_a));
}

/// Returns the greatest distance from an item of `these` to the nearest of `those`.
template <class Item, class Distance>
double worst_match(const std::vector<Item>& these, const std::vector<Item>& those, const Distance& distance,
                   double view_radius) {
    double worst = 0;
    for (const Item& item : these) {
        double nearest = infinity;
        for (const Item& other : those) nearest = std::min(nearest, distance(item, other, view_radius));
        worst = worse(worst, nearest);
    }
    return worst;
}

/// Rounding may decide which of the two lists a link goes to, so they are compared as one.
std::vector<shader::Link> links_and_dashes(const cpu::Culled& lists) {
    std::vector<shader::Link> all = lists.links;
    all.insert(all.end(), lists.dashes.begin(), lists.dashes.end());
    return all;
}

double one_way_difference(const cpu::Culled& these, const cpu::Culled& those, double view_radius) {
    const double discs = worst_match(these.discs, those.discs, disc_distance, view_radius);
    const double rings = worst_match(these.rings, those.rings, ring_distance, view_radius);
    const double links = worst_match(links_and_dashes(these), links_and_dashes(those), link_distance, view_radius);
    const double heads = worst_match(these.heads, those.heads, head_distance, view_radius);
    return worse(worse(discs, rings), worse(links, heads));
}

} // namespace

double culled_difference(const cpu::Culled& first, const cpu::Culled& second, const ViewTransform& view) {
    const double view_radius = std::min(view.size.width, view.size.height) / 2.0;
    return worse(one_way_difference(first, second, view_radius), one_way_difference(second, first, view_radius));
}

} // namespace epi
