#include "tracing/contours.hpp"

#include <vector>

namespace epi {
namespace {

/// A step from a pixel inside the shape to its neighbour outside, which the contour crosses.
struct Crossing {
    int x = 0;
    int y = 0;
    int across = 0;
    int down = 0;

    bool operator==(const Crossing&) const = default;
};

Crossing next_crossing(const Field& field, float level, Crossing at) {
    const int ahead_x = -at.down;
    const int ahead_y = at.across;
    const float ahead = field.at(at.x + ahead_x, at.y + ahead_y);
    const float diagonal = field.at(at.x + ahead_x + at.across, at.y + ahead_y + at.down);
    const float middle = (field.at(at.x, at.y) + field.at(at.x + at.across, at.y + at.down) + ahead + diagonal) / 4;
    if (diagonal > level && (ahead > level || middle > level))
        return {at.x + ahead_x + at.across, at.y + ahead_y + at.down, -ahead_x, -ahead_y};
    if (ahead > level) return {at.x + ahead_x, at.y + ahead_y, at.across, at.down};
    return {at.x, at.y, ahead_x, ahead_y};
}

} // namespace

std::vector<Polyline> contours(const Field& field, float level) {
    std::vector<Polyline> lines;
    Mask left_edge_done(field.size);
    for (int y = 0; y < field.size.height; ++y)
        for (int x = 0; x < field.size.width; ++x) {
            if (field.at(x, y) <= level || field.at(x - 1, y) > level || left_edge_done(x, y) != 0) continue;
            Polyline& line = lines.emplace_back();
            for (Crossing at{x, y, -1, 0}; at.across != -1 || left_edge_done(at.x, at.y) == 0;
                 at = next_crossing(field, level, at)) {
                if (at.across == -1) left_edge_done(at.x, at.y) = 1;
                const double inside = field.at(at.x, at.y);
                const double share = (inside - level) / (inside - field.at(at.x + at.across, at.y + at.down));
                line.emplace_back(at.x + share * at.across, at.y + share * at.down);
            }
            line.push_back(line.front());
        }
    return lines;
}

} // namespace epi
