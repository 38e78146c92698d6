// The picture is cut into narrow upright strips. Each strip is averaged along the lines' direction, which is the one
// that makes these profiles sharpest. A line is then a peak in the profile of every strip, whereas noise and crossing
// strokes average out. Peaks are linked from strip to strip, and a parabola is fitted to each chain.

#include "tracing/long_lines.hpp"

#include "tracing/grid_tools.hpp"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>
#include <glm/vec3.hpp>

#include <optional>

namespace epi {
namespace {

constexpr int strip_width = 20;
/// Darker pixels count only as this dark, so that a drawing does not outweigh faint lines.
constexpr float max_counted_darkness = 0.3F;
constexpr std::size_t min_peaks_of_line = 3;

double middle_of_strip(int left) {
    return left + (strip_width - 1) / 2.0;
}

/// Returns the strip's mean darkness along lines of this slope, by the row at which they cross its middle.
std::vector<float> strip_profile(const Field& darkness, int left, double slope) {
    std::vector<float> profile(darkness.size.height);
    for (int x = left; x < left + strip_width; ++x) {
        const int shift = static_cast<int>(std::lround(slope * (x - middle_of_strip(left))));
        const int end = darkness.size.height - std::max(0, shift);
        for (int y = std::max(0, -shift); y < end; ++y)
            profile[y] += std::min(darkness.values[darkness.index(x, y + shift)], max_counted_darkness) / strip_width;
    }
    return profile;
}

double commonest_slope(const Field& darkness) {
    constexpr int steps = 25;
    constexpr int sampled_strips = 10;
    const int stride = std::max(strip_width, darkness.size.width / sampled_strips);
    double best_slope = 0;
    double best_sharpness = 0;
    for (int step = -steps; step <= steps; ++step) {
        const double slope = static_cast<double>(step) / steps;
        double sharpness = 0;
        for (int left = stride / 2; left + strip_width <= darkness.size.width; left += stride)
            for (const float value : strip_profile(darkness, left, slope)) sharpness += value * value;
        if (sharpness <= best_sharpness) continue;
        best_sharpness = sharpness;
        best_slope = slope;
    }
    return best_slope;
}

struct ProfilePeak {
    double centre = 0;
    float height = 0; ///< Measured from the higher of the two sides.
};

/// Returns the profile's narrow peaks, from the top down.
std::vector<ProfilePeak> profile_peaks(const std::vector<float>& profile) {
    constexpr int radius = 5;
    constexpr float min_height = 0.02F;
    const int count = static_cast<int>(profile.size());
    const auto at = [&](int y) { return y >= 0 && y < count ? profile[y] : 0; };
    std::vector<ProfilePeak> peaks;
    for (int y = 0; y < count; ++y) {
        if (at(y) <= std::max(at(y - 1), at(y - 2)) || at(y) < std::max(at(y + 1), at(y + 2))) continue;
        float lowest_before = at(y);
        float lowest_after = at(y);
        for (int distance = 1; distance <= radius; ++distance) {
            lowest_before = std::min(lowest_before, at(y - distance));
            lowest_after = std::min(lowest_after, at(y + distance));
        }
        const float height = at(y) - std::max(lowest_before, lowest_after);
        if (height < min_height) continue;
        // The centre is the centroid of the peak's upper part.
        const float level = at(y) - 0.7F * height;
        int row = y;
        while (at(row - 1) > level) --row;
        double moment = 0;
        double mass = 0;
        for (; at(row) > level; ++row) {
            moment += static_cast<double>(at(row) - level) * row;
            mass += at(row) - level;
        }
        if (peaks.empty() || moment / mass > peaks.back().centre + 1)
            peaks.push_back({.centre = moment / mass, .height = height});
    }
    return peaks;
}

/// Returns the centres of the peaks in each strip. Peaks that are much lower than those of the lines are left out,
/// because the ringing of a JPEG runs along each line, and would look like more lines.
std::vector<std::vector<double>> clear_peaks(const Field& darkness, double slope) {
    constexpr std::size_t rank_of_line = 3; // The highest peaks of a strip may belong to a drawing.
    constexpr float min_relative_height = 0.33F;
    std::vector<std::vector<ProfilePeak>> strips;
    std::vector<float> line_heights{0};
    for (int left = 0; left + strip_width <= darkness.size.width; left += strip_width) {
        std::vector<ProfilePeak> peaks = strips.emplace_back(profile_peaks(strip_profile(darkness, left, slope)));
        std::ranges::sort(peaks, std::greater<>(), &ProfilePeak::height);
        if (peaks.size() > rank_of_line) line_heights.push_back(peaks[rank_of_line].height);
    }
    const float min_height = min_relative_height * quantile(std::move(line_heights), 0.7);
    std::vector<std::vector<double>> centres(strips.size());
    for (std::size_t strip = 0; strip < strips.size(); ++strip)
        for (const ProfilePeak& peak : strips[strip])
            if (peak.height > min_height) centres[strip].push_back(peak.centre);
    return centres;
}

/// Returns where a chain of peaks is expected to cross `x`. It goes by the last few peaks, or else by `slope`.
double expected_crossing(const Polyline& chain, double x, double slope) {
    constexpr std::size_t max_lookback = 8;
    const Point step = chain.back() - chain[chain.size() - std::min(chain.size(), max_lookback)];
    if (chain.size() > 1) slope = step.imag() / step.real();
    return chain.back().imag() + slope * (x - chain.back().real());
}

/// Adds each peak of one strip to the chain that leads to it, or starts a chain. Older chains choose first.
void link_peaks(std::vector<Polyline>& chains, std::vector<double> peaks, double x, double slope) {
    for (Polyline& chain : chains) {
        const double tolerance = chain.size() == 1 ? 3.5 : 1.5;
        const double expected = expected_crossing(chain, x, slope);
        auto peak = std::ranges::lower_bound(peaks, expected);
        if (peak != peaks.begin() && (peak == peaks.end() || expected - *(peak - 1) < *peak - expected)) --peak;
        if (peak == peaks.end() || std::abs(*peak - expected) > tolerance) continue;
        chain.emplace_back(x, *peak);
        peaks.erase(peak);
    }
    for (const double y : peaks) chains.push_back({Point(x, y)});
}

/// Fits by least squares. A short chain gets a straight line.
LongLine fit_parabola(const Polyline& chain) {
    constexpr std::size_t min_peaks_of_bend = 12;
    LongLine line{.first_x = chain.front().real(), .last_x = chain.back().real()};
    const bool may_bend = chain.size() >= min_peaks_of_bend;
    glm::dmat3 normal_matrix(0);
    glm::dvec3 moments(0);
    for (const Point peak : chain) {
        const double offset = peak.real() - line.middle_x();
        const glm::dvec3 powers(1, offset, may_bend ? offset * offset : 0);
        normal_matrix += glm::outerProduct(powers, powers);
        moments += powers * peak.imag();
    }
    if (!may_bend) normal_matrix[2][2] = 1;
    const glm::dvec3 solution = glm::inverse(normal_matrix) * moments;
    line.middle_y = solution[0];
    line.slope = solution[1];
    line.bend = solution[2];
    return line;
}

/// Fits a line without the peaks that a drawing has displaced. Returns nothing if many of them are off the line.
std::optional<LongLine> fit_long_line(Polyline chain) {
    const std::size_t min_peaks = std::max(min_peaks_of_line, chain.size() * 2 / 3);
    for (const double tolerance : {3.0, 1.5, 1.0}) {
        if (chain.size() < min_peaks) return std::nullopt;
        const LongLine line = fit_parabola(chain);
        std::erase_if(chain, [&](Point peak) { return std::abs(line.y_at(peak.real()) - peak.imag()) > tolerance; });
    }
    if (chain.size() < min_peaks) return std::nullopt;
    const LongLine line = fit_parabola(chain);
    const bool is_mostly_seen = 3 * strip_width * static_cast<double>(chain.size()) > line.span();
    return is_mostly_seen ? std::optional(line) : std::nullopt;
}

} // namespace

std::vector<LongLine> find_long_lines(const Field& darkness) {
    const double slope = commonest_slope(darkness);
    std::vector<Polyline> chains;
    std::vector<LongLine> lines;
    const auto finish = [&](const Polyline& chain) {
        if (const auto line = fit_long_line(chain)) lines.push_back(*line);
    };
    int left = 0;
    for (const std::vector<double>& peaks : clear_peaks(darkness, slope)) {
        const double x = middle_of_strip(left);
        left += strip_width;
        link_peaks(chains, peaks, x, slope);
        // The longer a chain is, the longer it may be hidden.
        std::erase_if(chains, [&](const Polyline& chain) {
            const bool has_ended = x - chain.back().real() >= strip_width * static_cast<double>(chain.size());
            if (has_ended) finish(chain);
            return has_ended;
        });
    }
    std::ranges::for_each(chains, finish);
    return lines;
}

} // namespace epi
