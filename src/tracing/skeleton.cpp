// Thinning is by the algorithm of Guo and Hall (1989). Two kinds of pass alternate, and remove pixels from opposite
// sides of a shape, until neither removes any. Only the pixels on the shapes' boundaries are examined.
//
// To follow a skeleton, its short spurs are pruned first. Each line is then erased as it is followed. Lines start at
// free ends while there are any, and what remains after that is mostly loops.
#include "tracing/skeleton.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

namespace epi {
namespace {

/// The steps to the eight neighbours, clockwise from the one above. Those at even indices share a side with the pixel.
constexpr std::array<GridPoint, 8> clockwise_steps{
    {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}};

/// The most neighbours that each kind of pixel has.
constexpr std::size_t neighbours_of_end = 1;
constexpr std::size_t neighbours_within_line = 2;
constexpr std::size_t neighbours_on_boundary = 7;
constexpr std::size_t neighbours_of_any = 8;

bool is_set(const Mask& mask, GridPoint pixel) {
    return mask.at(pixel) != 0;
}

std::size_t count_neighbours(const Mask& mask, GridPoint pixel) {
    return static_cast<std::size_t>(
        std::ranges::count_if(clockwise_steps, [&](GridPoint step) { return is_set(mask, pixel + step); }));
}

/// Returns the first neighbour, in clockwise order, for which `predicate` is true.
template <class Predicate>
std::optional<GridPoint> find_neighbour(GridPoint pixel, const Predicate& predicate) {
    for (const GridPoint step : clockwise_steps)
        if (predicate(pixel + step)) return pixel + step;
    return std::nullopt;
}

std::vector<GridPoint> pixels_with_at_most(const Mask& mask, std::size_t max_neighbours) {
    std::vector<GridPoint> pixels;
    for (int y = 0; y < mask.size.height; ++y)
        for (int x = 0; x < mask.size.width; ++x)
            if (is_set(mask, {x, y}) && count_neighbours(mask, {x, y}) <= max_neighbours) pixels.push_back({x, y});
    return pixels;
}

/// Applies Guo and Hall's three conditions. The second kind of pass sees the neighbours rotated by half a turn.
bool is_removable(const Mask& mask, GridPoint pixel, bool second_pass) {
    const std::size_t rotation = second_pass ? 4 : 0;
    const auto set = [&](std::size_t i) { return is_set(mask, pixel + clockwise_steps.at((i + rotation) % 8)); };
    // The neighbours form `components` connected groups. There are two ways to divide them into adjacent pairs, and
    // for each way this counts the pairs in which a pixel is set.
    int components = 0;
    int pairs_before = 0;
    int pairs_after = 0;
    for (std::size_t i = 0; i < 8; i += 2) {
        components += !set(i) && (set(i + 1) || set(i + 2)) ? 1 : 0;
        pairs_before += set(i + 7) || set(i) ? 1 : 0;
        pairs_after += set(i) || set(i + 1) ? 1 : 0;
    }
    // Removing the pixel must not split the shape.
    if (components != 1) return false;
    // With fewer pairs the pixel is the end of a line, and with more it lies inside the shape.
    const int pairs = std::min(pairs_before, pairs_after);
    if (pairs < 2 || pairs > 3) return false;
    const bool left_for_other_pass = (set(4) || set(5) || !set(7)) && set(6);
    return !left_for_other_pass;
}

/// Follows a line from `pixel` and erases it. At a junction it takes the straightest way.
Polyline take_line(Mask& mask, GridPoint pixel) {
    constexpr std::size_t heading_points = 8;
    // This is divided by the step's length, so it favours steps to the side. A diagonal step could skip a pixel.
    constexpr double short_step_bonus = 8;
    Polyline line;
    while (true) {
        mask(pixel) = 0;
        line.push_back(pixel.point());
        const Point heading = line.back() - line[line.size() - std::min(line.size(), heading_points)];
        const auto score = [&](GridPoint step) {
            return (dot(heading, step.point()) + short_step_bonus) / length(step.point());
        };
        std::optional<GridPoint> best;
        for (const GridPoint step : clockwise_steps)
            if (is_set(mask, pixel + step) && (!best || score(step) > score(*best))) best = step;
        if (!best) return line;
        pixel = pixel + *best;
    }
}

/// Erases the short branches that lead from a free end to a junction.
void prune_spurs(Mask& mask, std::size_t max_length) {
    const Mask original = mask;
    const auto is_junction = [&](GridPoint pixel) {
        return count_neighbours(original, pixel) > neighbours_within_line;
    };
    for (GridPoint pixel : pixels_with_at_most(original, neighbours_of_end)) {
        // The branch is erased while it is followed, and is restored if it was not a spur.
        std::vector<GridPoint> branch;
        while (branch.size() <= max_length && !is_junction(pixel)) {
            mask(pixel) = 0;
            branch.push_back(pixel);
            const auto next = find_neighbour(pixel, [&](GridPoint neighbour) { return is_set(mask, neighbour); });
            if (!next) break;
            pixel = *next;
        }
        const bool is_spur = branch.size() <= max_length && is_junction(pixel);
        if (!is_spur)
            for (const GridPoint erased : branch) mask(erased) = 1;
    }
}

/// Extends a line by one pixel if it ends beside another part of the skeleton, so that no gap shows at a junction.
void connect_end(Polyline& line, const Mask& skeleton) {
    constexpr std::size_t recent_points = 4;
    const GridPoint end{static_cast<int>(line.back().real()), static_cast<int>(line.back().imag())};
    const auto recent = std::span(line).last(std::min(line.size(), recent_points));
    const auto next = find_neighbour(end, [&](GridPoint neighbour) {
        return is_set(skeleton, neighbour) && std::ranges::count(recent, neighbour.point()) == 0;
    });
    if (next) line.push_back(next->point());
}

} // namespace

int thin_to_skeleton(Mask& mask, const Cancellation& cancellation) {
    // The pixels in `boundary` have this value in the mask, so that none is added twice.
    constexpr std::uint8_t in_boundary = 2;
    std::vector<GridPoint> boundary = pixels_with_at_most(mask, neighbours_on_boundary);
    for (const GridPoint pixel : boundary) mask(pixel) = in_boundary;
    int passes = 0;
    int idle_passes = 0;
    while (idle_passes < 2) {
        cancellation.check();
        const bool second_pass = passes % 2 != 0;
        const auto removable =
            std::ranges::partition(boundary, [&](GridPoint pixel) { return !is_removable(mask, pixel, second_pass); });
        const std::vector<GridPoint> removed(removable.begin(), removable.end());
        boundary.erase(removable.begin(), removable.end());
        for (const GridPoint pixel : removed) mask(pixel) = 0;
        for (const GridPoint pixel : removed)
            for (const GridPoint step : clockwise_steps) {
                const GridPoint neighbour = pixel + step;
                if (mask.at(neighbour) != 1) continue;
                mask(neighbour) = in_boundary;
                boundary.push_back(neighbour);
            }
        idle_passes = removed.empty() ? idle_passes + 1 : 0;
        ++passes;
    }
    return passes / 2;
}

std::vector<Polyline> follow_skeleton(Mask mask, std::size_t max_spur_length) {
    constexpr std::size_t min_line_points = 3;
    constexpr std::size_t min_loop_points = 9;
    prune_spurs(mask, max_spur_length);
    const Mask skeleton = mask;
    std::vector<Polyline> lines;
    // Erasing lines makes new free ends, so the search for ends is made twice.
    for (const std::size_t max_neighbours : {neighbours_of_end, neighbours_of_end, neighbours_of_any})
        for (const GridPoint start : pixels_with_at_most(mask, max_neighbours)) {
            if (!is_set(mask, start)) continue;
            Polyline line = take_line(mask, start);
            if (line.size() < min_line_points) continue;
            const bool ends_touch = length(line.back() - line.front()) < 2;
            if (line.size() >= min_loop_points && ends_touch) {
                line.push_back(line.front());
            } else {
                connect_end(line, skeleton);
                std::ranges::reverse(line);
                connect_end(line, skeleton);
            }
            lines.push_back(std::move(line));
        }
    return lines;
}

} // namespace epi
