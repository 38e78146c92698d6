#include "draw/space_lines.hpp"
#include "draw/chain_colours.hpp"

#include <glm/common.hpp>
#include <glm/ext/vector_int2.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace epi {
namespace {

constexpr double view_margin = 40; // pixels, for the widest line

glm::vec2 bisector(const shader::Thread& first, const shader::Thread& second) {
    const auto heading = [](const shader::Thread& thread) { return glm::normalize(thread.to - thread.from); };
    const glm::vec2 sum = heading(first) + heading(second);
    return glm::dot(sum, sum) > 0.5F ? sum : glm::vec2(0);
}

Colour tinted(const Ink& ink, std::uint32_t tint, double opacity) {
    return own_colour(tint, ink.colour).faded(opacity);
}

void add_chain(SpaceLineBuilder& loom, const SpaceDraw& draw, std::size_t curve, double scale,
               std::span<const std::vector<Point>> joints) {
    const ChainDraw& chain = draw.chain;
    const auto axes = std::span(chain.series->curves).subspan(axis_count * curve, axis_count);
    const auto joint = [&](std::size_t j) {
        const auto part = [&](std::size_t axis) { return joints[axis][std::min(j, joints[axis].size() - 1)].real(); };
        return Point3(part(0), part(1), part(2));
    };
    const auto terms = static_cast<std::uint32_t>(axes[0].first(chain.count).size());
    const std::size_t summed = std::max({joints[0].size(), joints[1].size(), joints[2].size()});
    const auto pixels = [scale](Point3 step) { return static_cast<float>(glm::length(step * scale)); };
    const auto crowded = [&](std::uint32_t j, float size) {
        return shader::crowd_opacity(static_cast<float>(std::min(j - 1, terms - j)), size);
    };
    for (std::uint32_t j = 1; j < summed && chain.circles.colour.visible(); ++j) {
        const std::array parts{axes[0].terms[j].coefficient, axes[1].terms[j].coefficient,
                               axes[2].terms[j].coefficient};
        const Point3 a(parts[0].real(), parts[1].real(), parts[2].real());
        const Point3 b(parts[0].imag(), parts[1].imag(), parts[2].imag());
        const float radius = std::max(pixels(a), pixels(b));
        if (radius <= shader::smallest_circle) continue;
        const bool lit = curve == 0 && j == chain.highlighted;
        const Colour colour = tinted(chain.circles, circle_tint(chain, shader::depth_of(j - 1, terms)),
                                     1.3 * shader::circle_opacity(radius) * crowded(j, radius));
        loom.add_ellipse(joint(j - 1), a, b, {{lit ? chain.highlight : colour, chain.circles.width}});
    }
    Point3 drawn = joint(0);
    for (std::uint32_t j = 1; j < summed; ++j) {
        const float size = pixels(joint(j) - drawn);
        if (size <= 2 * shader::merged_reach) continue;
        const std::uint32_t tint = link_tint(chain, shader::depth_of(j - 1, terms));
        const double halo = size > 3 * SpaceLineBuilder::longest_piece ? chain.links.width : 0;
        loom.add_line(drawn, joint(j), {{tinted(chain.links, tint, crowded(j, size)), chain.links.width}, halo});
        loom.add_head(drawn, joint(j), chain.largest_head,
                      {{tinted(chain.heads, tint, shader::head_opacity(size, crowded(j, size))), chain.heads.width}});
        drawn = joint(j);
    }
    const Point3 tip = draw.tips[curve];
    loom.add_line(drawn, tip, {chain.links});
    loom.add_piece(tip, tip, {chain.tip, 0, -0.05});
}

/// A halo lies a little behind its thread, so that it cuts only what is clearly further back. Where a coarse grid shows
/// nothing there, none is needed.
void add_halos(SpaceDraw& draw, Size size) {
    constexpr float setback = 0.06F;
    constexpr std::uint32_t faint = 48;
    constexpr auto cell = static_cast<float>(SpaceLineBuilder::longest_piece);
    const glm::ivec2 cells = glm::ivec2(glm::vec2(size.width, size.height) / cell) + 4;
    std::vector<float> furthest(Size{cells.x, cells.y}.area(), std::numeric_limits<float>::max());
    const auto cell_of = [&](const shader::Thread& thread) {
        const glm::ivec2 place = glm::clamp(
            glm::ivec2((thread.from + thread.to) / (2 * cell) + glm::vec2(cells) / 2.0F), glm::ivec2(1), cells - 2);
        return place.y * cells.x + place.x;
    };
    for (const shader::Thread& thread : draw.threads)
        if (thread.colour >> 24U > faint) furthest[cell_of(thread)] = std::min(furthest[cell_of(thread)], thread.depth);
    for (std::size_t index = draw.threads.size(); index-- > 0;) {
        shader::Thread halo = draw.threads[index];
        bool hides = false;
        for (int near = 0; near < 9 && halo.halo > 0; ++near)
            hides = hides || furthest[cell_of(halo) + (near / 3 - 1) * cells.x + near % 3 - 1] < halo.depth - setback;
        if (!hides) continue;
        halo.colour = draw.ground.faded(std::min(1.0, (halo.colour >> 24U) / 64.0)).packed();
        halo.width += 2 * halo.halo;
        halo.depth -= setback;
        draw.threads.push_back(halo);
    }
}

} // namespace

PerspectiveCamera::Seen SpaceLineBuilder::see(Point3 spot) const {
    PerspectiveCamera::Seen seen = draw_.lens(spot);
    seen.place = view_.to_pixels(seen.place);
    return seen;
}

double SpaceLineBuilder::distance_from_view(Point place) const {
    return std::max(std::abs(place.real()) - view_.size.width / 2.0, std::abs(place.imag()) - view_.size.height / 2.0) -
           view_margin;
}

void SpaceLineBuilder::join_to_last(shader::Thread& thread) {
    if (!std::exchange(open_, true) || draw_.threads.back().to != thread.from) return;
    thread.first_cut = draw_.threads.back().last_cut = bisector(draw_.threads.back(), thread);
}

void SpaceLineBuilder::put(const PerspectiveCamera::Seen& from, const PerspectiveCamera::Seen& to, const Yarn& yarn) {
    constexpr double dimmest = 0.45;
    const double depth = (from.depth + to.depth) / 2;
    const double gain = draw_.tapers ? std::min(from.gain * to.gain, 2.5) : 1;
    const Colour colour = yarn.ink.colour.faded(std::lerp(dimmest, 1, std::clamp(0.6 + 0.75 * depth, 0.0, 1.0)));
    const double span = length(to.place - from.place);
    if (!colour.visible() || !(distance_from_view(from.place) < span && span < 1e5)) return;
    shader::Thread thread{to_vec2(from.place),
                          to_vec2(to.place),
                          {0, 0},
                          {0, 0},
                          colour.packed(),
                          static_cast<float>(yarn.ink.width * gain),
                          static_cast<float>(yarn.halo * gain),
                          static_cast<float>(depth - yarn.setback)};
    if (span > 1e-3)
        join_to_last(thread);
    else
        open_ = false;
    draw_.threads.push_back(thread);
}

void SpaceLineBuilder::add_piece(Point3 from, Point3 to, const Yarn& yarn) {
    if (yarn.ink.colour.visible()) put(see(from), see(to), yarn);
}

template <class Curve>
void SpaceLineBuilder::march(const Curve& curve, double pixels, double step, const Yarn& yarn) {
    constexpr double fastest_gain = 4;
    constexpr int most_steps = 8192;
    const double even = 1 / std::ceil(1 / std::min(step, longest_piece / pixels));
    PerspectiveCamera::Seen last = see(curve(0));
    double share = 0;
    for (int count = 0; share < 1 - even / 2 && count < most_steps; ++count) {
        // Out of view, it can stride as far as the view is away.
        const double stride = distance_from_view(last.place) / (fastest_gain * pixels);
        share = std::min(1.0, share + std::max(even, stride));
        const PerspectiveCamera::Seen next = see(curve(share > 1 - even / 2 ? 1 : share));
        if (stride <= even) put(last, next, yarn);
        last = next;
    }
}

void SpaceLineBuilder::add_line(Point3 from, Point3 to, const Yarn& yarn) {
    const double pixels = glm::length((to - from) * view_.scale);
    if (yarn.ink.colour.visible() && pixels > 0.01)
        march([&](double share) { return glm::mix(from, to, share); }, pixels, 1, yarn);
}

void SpaceLineBuilder::add_ellipse(Point3 centre, Point3 a, Point3 b, const Yarn& yarn) {
    constexpr double flatness = 0.15; // pixels
    const double radius =
        std::sqrt(glm::dot(a * view_.scale, a * view_.scale) + glm::dot(b * view_.scale, b * view_.scale));
    if (!yarn.ink.colour.visible() || distance_from_view(see(centre).place) > 6 * radius) return;
    const std::size_t first = draw_.threads.size();
    open_ = false;
    march(
        [&](double share) {
            return share < 1 ? centre + a * std::cos(tau * share) + b * std::sin(tau * share) : centre + a;
        },
        tau * radius, std::min(0.2, std::sqrt(8 * flatness / radius) / tau), yarn);
    if (draw_.threads.size() > first + 2) join_to_last(draw_.threads[first]);
    open_ = false;
}

void SpaceLineBuilder::add_head(Point3 from, Point3 to, double pixels, const Yarn& yarn) {
    if (!yarn.ink.colour.visible()) return;
    const PerspectiveCamera::Seen point = see(to);
    const Point back = see(from).place - point.place;
    const double size = shader::head_length(static_cast<float>(length(back)), static_cast<float>(pixels * point.gain));
    // A fan of lines, close enough to make one dart.
    const int ribs = 1 + static_cast<int>(size * shader::head_spread);
    for (int rib = -ribs; rib <= ribs && size > 1; ++rib) {
        const double side = 1.0 * rib / ribs;
        const Point end(std::lerp(shader::head_notch, 1, std::abs(side)), shader::head_spread * side);
        open_ = false;
        put(point, {point.place + back / length(back) * size * end, point.depth + 0.02, point.gain}, yarn);
    }
    open_ = false;
}

std::vector<shader::Thread> depth_sorted_segments(SpaceDraw draw, const ViewTransform& view,
                                                  const std::vector<std::vector<Point>>& joints) {
    SpaceLineBuilder loom(draw, view);
    for (std::size_t curve = 0; curve < joints.size() / axis_count; ++curve)
        add_chain(loom, draw, curve, view.scale, std::span(joints).subspan(axis_count * curve, axis_count));
    if (draw.ground.alpha == 255) add_halos(draw, view.size);
    std::vector<std::pair<float, std::uint32_t>> order;
    order.reserve(draw.threads.size());
    for (const shader::Thread& thread : draw.threads) order.emplace_back(thread.depth, order.size());
    std::ranges::sort(order);
    std::vector<shader::Thread> sorted;
    sorted.reserve(order.size());
    for (const auto& [depth, index] : order) sorted.push_back(draw.threads[index]);
    return sorted;
}

} // namespace epi
