#include "tracing/skeleton.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

namespace epi {
namespace {

struct Pixel {
    int x = 0;
    int y = 0;

    Pixel operator+(Pixel other) const { return {x + other.x, y + other.y}; }
    [[nodiscard]] Point point() const { return {static_cast<double>(x), static_cast<double>(y)}; }
};
constexpr std::array<Pixel, 8> around{{{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}};

bool is_set(const Mask& mask, Pixel pixel) {
    return mask.at(pixel.x, pixel.y) != 0;
}

std::size_t neighbours(const Mask& mask, Pixel pixel) {
    return static_cast<std::size_t>(
        std::ranges::count_if(around, [&](Pixel step) { return is_set(mask, pixel + step); }));
}

std::vector<Pixel> pixels_with_at_most(const Mask& mask, std::size_t most_neighbours) {
    std::vector<Pixel> pixels;
    for (int y = 0; y < mask.size.height; ++y)
        for (int x = 0; x < mask.size.width; ++x)
            if (is_set(mask, {x, y}) && neighbours(mask, {x, y}) <= most_neighbours) pixels.push_back({x, y});
    return pixels;
}

bool removable(const Mask& mask, Pixel pixel, bool second_pass) {
    const auto set = [&](std::size_t i) { return is_set(mask, pixel + around.at((i + (second_pass ? 4 : 0)) % 8)); };
    int crossings = 0;
    int before = 0;
    int after = 0;
    for (std::size_t i = 0; i < 8; i += 2) {
        crossings += !set(i) && (set(i + 1) || set(i + 2)) ? 1 : 0;
        before += set(i + 7) || set(i) ? 1 : 0;
        after += set(i) || set(i + 1) ? 1 : 0;
    }
    const int filled = std::min(before, after);
    return crossings == 1 && filled >= 2 && filled <= 3 && !((set(4) || set(5) || !set(7)) && set(6));
}

/// Erases the line as it goes, always taking the straightest way.
Polyline walk(Mask& mask, Pixel at) {
    Polyline line;
    while (true) {
        mask(at.x, at.y) = 0;
        line.push_back(at.point());
        const Point heading = line.back() - line[line.size() - std::min<std::size_t>(line.size(), 8)];
        std::optional<Pixel> best;
        const auto merit = [&](Pixel step) { return (dot(heading, step.point()) + 8) / length(step.point()); };
        for (const Pixel step : around)
            if (is_set(mask, at + step) && (!best || merit(step) > merit(*best))) best = step;
        if (!best) return line;
        at = at + *best;
    }
}

void prune(Mask& mask, std::size_t spur) {
    const Mask whole = mask;
    for (Pixel at : pixels_with_at_most(whole, 1)) {
        std::vector<Pixel> branch;
        while (branch.size() <= spur && neighbours(whole, at) <= 2) {
            mask(at.x, at.y) = 0;
            branch.push_back(at);
            const auto* const step = std::ranges::find_if(around, [&](Pixel one) { return is_set(mask, at + one); });
            if (step == around.end()) break;
            at = at + *step;
        }
        if (branch.size() > spur || neighbours(whole, at) <= 2)
            for (const Pixel pixel : branch) mask(pixel.x, pixel.y) = 1;
    }
}

} // namespace

int thin(Mask& mask, const Cancellation& cancellation) {
    constexpr std::uint8_t listed = 2;
    std::vector<Pixel> rim = pixels_with_at_most(mask, 7);
    for (const Pixel pixel : rim) mask(pixel.x, pixel.y) = listed;
    int passes = 0;
    for (int idle = 0; idle < 2; ++passes) {
        cancellation.check();
        const auto going =
            std::ranges::partition(rim, [&](Pixel pixel) { return !removable(mask, pixel, passes % 2 != 0); });
        const std::vector<Pixel> gone(going.begin(), going.end());
        rim.erase(going.begin(), going.end());
        for (const Pixel pixel : gone) mask(pixel.x, pixel.y) = 0;
        for (const Pixel pixel : gone)
            for (const Pixel step : around)
                if (const Pixel next = pixel + step; mask.at(next.x, next.y) == 1) {
                    mask(next.x, next.y) = listed;
                    rim.push_back(next);
                }
        idle = gone.empty() ? idle + 1 : 0;
    }
    return passes / 2;
}

std::vector<Polyline> follow_lines(Mask mask, std::size_t spur) {
    prune(mask, spur);
    const Mask whole = mask;
    // A line that ends beside one already taken is joined to it.
    const auto reach_out = [&](Polyline& line) {
        const Pixel end{static_cast<int>(line.back().real()), static_cast<int>(line.back().imag())};
        const auto recent = std::span(line).last(std::min<std::size_t>(line.size(), 4));
        const auto* const step = std::ranges::find_if(around, [&](Pixel one) {
            return is_set(whole, end + one) && std::ranges::count(recent, (end + one).point()) == 0;
        });
        if (step != around.end()) line.push_back((end + *step).point());
    };
    std::vector<Polyline> lines;
    for (const std::size_t most_neighbours : {1U, 1U, 8U})
        for (const Pixel start : pixels_with_at_most(mask, most_neighbours)) {
            if (!is_set(mask, start)) continue;
            Polyline line = walk(mask, start);
            if (line.size() < 3) continue;
            if (line.size() > 8 && length(line.back() - line.front()) < 2) {
                line.push_back(line.front());
            } else {
                reach_out(line);
                std::ranges::reverse(line);
                reach_out(line);
            }
            lines.push_back(std::move(line));
        }
    return lines;
}

} // namespace epi
