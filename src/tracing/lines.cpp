#include "tracing/lines.hpp"
#include "tracing/grid_tools.hpp"
#include "tracing/skeleton.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Gives back to the solid parts their corners, which no disc reaches, and counts dots among them.
void keep_stubs_solid(PenWork& work, const Field& depth, float radius) {
    for_each_part(work.pens, [&](const std::vector<Point3>& part) {
        if (work.pens.at(part[0].x, part[0].y) == 0) return;
        float deepest = 0;
        bool attached = false;
        for (const Point3 spot : part) {
            deepest = std::max(deepest, depth.at(spot.x, spot.y));
            for (const Point3 step : four_steps)
                attached = attached || work.solids.at(spot.x + step.x, spot.y + step.y) != 0;
        }
        if (static_cast<float>(extent_of(part)) > (attached ? 3.5F * radius : 3.5F * deepest)) return;
        for (const Point3 spot : part) work.solids(spot.x, spot.y) = 1;
    });
    for (std::size_t i = 0; i < work.pens.values.size(); ++i)
        if (work.solids.values[i] != 0) work.pens.values[i] = 0;
}

} // namespace

void smooth(Polyline& line, int rounds) {
    const bool closed = line.front() == line.back();
    for (int round = 0; round < rounds && line.size() > 4; ++round) {
        const Polyline before = line;
        const std::size_t last = line.size() - 1;
        for (std::size_t i = 1; i < last; ++i) line[i] = (before[i - 1] + 2.0 * before[i] + before[i + 1]) / 4.0;
        if (closed) line.front() = line.back() = (before[last - 1] + 2.0 * before[0] + before[1]) / 4.0;
    }
}

std::vector<Polyline> centre_lines(Mask mask, const Cancellation& cancellation) {
    const int layers = thin(mask, cancellation);
    return follow_lines(std::move(mask), 2 + static_cast<std::size_t>(std::min(layers, 12)));
}

std::optional<PenWork> find_pens(const Mask& ink, float widest, const Cancellation& cancellation) {
    const Field depth = distances_from(mapped(ink, [](std::uint8_t set) -> std::uint8_t { return set == 0; }));
    Mask skeleton = ink;
    thin(skeleton, cancellation);
    std::vector<float> radii;
    std::size_t length = 0;
    for (std::size_t i = 0; i < skeleton.values.size(); ++i) {
        if (skeleton.values[i] == 0) continue;
        ++length;
        if (2 * depth.values[i] - 1 <= widest) radii.push_back(depth.values[i]);
    }
    if (radii.empty() || 10 * radii.size() < 6 * length) return std::nullopt;
    const float usual = quantile(radii, 0.85);
    if (static_cast<float>(radii.size()) < 16 * usual) return std::nullopt;

    // What is solid is all that a disc can reach which no line is wide enough for.
    const float radius = std::max(1.7F * usual, usual + 2);
    const Field from_core = distances_from(mapped(depth, [&](float value) -> std::uint8_t { return value > radius; }));
    PenWork work{{}, ink, ink};
    for (std::size_t i = 0; i < ink.values.size(); ++i)
        (from_core.values[i] <= radius + 1.5F ? work.pens : work.solids).values[i] = 0;
    keep_stubs_solid(work, depth, radius);
    for (std::size_t i = 0; i < ink.values.size(); ++i)
        skeleton.values[i] = skeleton.values[i] != 0 && work.pens.values[i] != 0;
    work.lines = follow_lines(std::move(skeleton), 2 + static_cast<std::size_t>(2 * usual));
    for (Polyline& line : work.lines) smooth(line, 8 + static_cast<int>(usual * usual));
    return work;
}

} // namespace epi
