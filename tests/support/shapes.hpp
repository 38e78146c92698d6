// Compares drawings by their lines, for the tests of readers.
#pragma once

#include "curve/sampling.hpp"
#include "support/testing.hpp"

namespace epi::test {

inline double total_length(const Drawing& drawing) {
    double total = 0;
    for (const Stroke& stroke : drawing.strokes) total += arc_length(stroke);
    return total;
}

/// The farthest that any point of `from` is from the lines of `to`.
inline double farthest_from(const Drawing& from, const Drawing& to) {
    const double tolerance = 2e-5 * to.bounds().size();
    std::vector<std::vector<Point>> lines;
    for (const Stroke& stroke : to.strokes) lines.push_back(stroke.flattened(tolerance));
    double farthest = 0;
    for (const Stroke& stroke : from.strokes)
        for (std::size_t i = 0; i < stroke.segment_count(); ++i)
            for (const double u : {0.0, 0.3, 0.6, 1.0}) {
                double nearest = infinity;
                for (const auto& line : lines)
                    nearest = std::min(nearest, distance_to_line(stroke.segment(i).at(u), line));
                farthest = std::max(farthest, nearest);
            }
    return farthest;
}

/// Checks that the drawing has the lines of `path`, which is SVG path data with y up.
inline void expect_lines(const Drawing& found, std::string_view path, double tolerance = 0.01) {
    Drawing expected = read_drawing(path);
    expected.transform(Affine::scaling(1, -1));
    CHECK(farthest_from(found, expected) < tolerance);
    CHECK(farthest_from(expected, found) < tolerance);
    CHECK(total_length(found) == Approx(total_length(expected)).epsilon(tolerance / 10));
}

/// Returns the text as it is, with a byte order mark, with other line ends, as UTF-16, and optionally in lower case.
inline std::vector<std::string> saved_ways(std::string_view text, bool any_case) {
    std::vector<std::string> ways{std::string(text), "\xEF\xBB\xBF" + std::string(text), "", "", "\xFF\xFE"};
    for (const char c : text) {
        ways[2] += c == '\n' ? "\r\n" : std::string(1, c);
        ways[3] += c == '\n' ? '\r' : c;
        ways[4] += {c, '\0'};
    }
    if (any_case) ways.push_back(lower(text));
    return ways;
}

} // namespace epi::test
