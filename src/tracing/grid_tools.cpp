#include "tracing/grid_tools.hpp"

#include <algorithm>
#include <numbers>

namespace epi {
namespace {

/// The greatest within `radius` along each row, transposed, in constant time for each pixel.
Field row_maxima(const Field& field, int radius) {
    Field result({field.size.height, field.size.width});
    std::vector<int> leaders(static_cast<std::size_t>(field.size.width));
    for (int y = 0; y < field.size.height; ++y) {
        auto first = leaders.begin();
        auto end = first;
        for (int x = 0; x < field.size.width + radius; ++x) {
            if (x < field.size.width) {
                while (end != first && field.at(*(end - 1), y) <= field.at(x, y)) --end;
                *end++ = x;
            }
            if (*first < x - 2 * radius) ++first;
            if (x >= radius) result(y, x - radius) = field.at(*first, y);
        }
    }
    return result;
}

} // namespace

int extent_of(const std::vector<Point3>& part) {
    const auto [left, right] = std::ranges::minmax(part, {}, &Point3::x);
    const auto [top, bottom] = std::ranges::minmax(part, {}, &Point3::y);
    return 1 + std::max(right.x - left.x, bottom.y - top.y);
}

bool touches_border(const std::vector<Point3>& part, Size size) {
    return std::ranges::any_of(part, [size](Point3 spot) {
        return spot.x == 0 || spot.y == 0 || spot.x == size.width - 1 || spot.y == size.height - 1;
    });
}

Field distances_from(const Mask& mask) {
    Field distances = mapped(mask, [](std::uint8_t set) { return set != 0 ? 0 : 1e6F; });
    for (const int way : {1, -1})
        for (int row = 0; row < mask.size.height; ++row)
            for (int column = 0; column < mask.size.width; ++column) {
                const int x = way > 0 ? column : mask.size.width - 1 - column;
                const int y = way > 0 ? row : mask.size.height - 1 - row;
                float& own = distances(x, y);
                if (own == 0) continue;
                const float beside = std::min(distances.nearest(x - way, y), distances.nearest(x, y - way));
                const float aslant = std::min(distances.nearest(x - 1, y - way), distances.nearest(x + 1, y - way));
                own = std::min({own, beside + 1, aslant + std::numbers::sqrt2_v<float>});
            }
    return distances;
}

Mask hysteresis(const Field& field, float low, float high) {
    Mask taken(field.size);
    std::vector<Point3> open;
    const auto take = [&](int x, int y, float least) {
        if (field.at(x, y) <= least || !field.contains(x, y) || taken(x, y) != 0) return;
        taken(x, y) = 1;
        open.push_back({x, y});
    };
    for (int y = 0; y < field.size.height; ++y)
        for (int x = 0; x < field.size.width; ++x) take(x, y, high);
    while (!open.empty()) {
        const Point3 from = open.back();
        open.pop_back();
        for (const Point3 step : eight_steps) take(from.x + step.x, from.y + step.y, low);
    }
    return taken;
}

Field closed(Field field, int radius) {
    for (int pass = 0; pass < 2; ++pass) field = mapped(row_maxima(row_maxima(field, radius), radius), std::negate<>());
    return field;
}

float quantile(std::vector<float> values, double share) {
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

} // namespace epi
