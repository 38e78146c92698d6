// The Gaussian blur is separable, so it is one pass along the rows and one along the columns.
//
// The threshold is found by Otsu's method (1979). It tries every way to split a histogram in two, and takes the split
// with the largest variance between the two classes.
#include "tracing/field.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace epi {

Field blurred(const Field& field, double sigma) {
    constexpr double radius_in_sigmas = 2.5;
    const int radius = static_cast<int>(std::ceil(radius_in_sigmas * sigma));
    std::vector<float> weights;
    for (int offset = -radius; offset <= radius; ++offset)
        weights.push_back(static_cast<float>(std::exp(-offset * offset / (2 * sigma * sigma))));
    const float total_weight = std::accumulate(weights.begin(), weights.end(), 0.0F);

    const auto blur_along = [&](const Field& from, int dx, int dy) {
        Field to(from.size);
        for (int y = 0; y < from.size.height; ++y)
            for (int x = 0; x < from.size.width; ++x) {
                float sum = 0;
                int offset = -radius;
                for (const float weight : weights) {
                    sum += weight * from.clamped(x + dx * offset, y + dy * offset);
                    ++offset;
                }
                to(x, y) = sum / total_weight;
            }
        return to;
    };
    return blur_along(blur_along(field, 1, 0), 0, 1);
}

Threshold otsu_threshold(const Field& field) {
    constexpr std::size_t bins = 256;
    constexpr double min_class_fraction = 1e-9;
    std::array<double, bins> histogram{};
    for (const float value : field.values) {
        const auto bin = static_cast<std::size_t>(std::clamp(value, 0.0F, 1.0F) * (bins - 1));
        histogram.at(bin) += 1 / static_cast<double>(field.values.size());
    }
    double mean = 0;
    double mean_square = 0;
    for (std::size_t bin = 0; bin < bins; ++bin) {
        mean += histogram.at(bin) * static_cast<double>(bin);
        mean_square += histogram.at(bin) * static_cast<double>(bin * bin);
    }
    const double variance = mean_square - mean * mean;

    Threshold best{.level = 1, .separation = 0};
    double low_fraction = 0;
    double low_sum = 0;
    for (std::size_t bin = 0; bin + 1 < bins; ++bin) {
        low_fraction += histogram.at(bin);
        low_sum += histogram.at(bin) * static_cast<double>(bin);
        if (low_fraction < min_class_fraction || low_fraction > 1 - min_class_fraction) continue;
        const double high_fraction = 1 - low_fraction;
        const double low_mean = low_sum / low_fraction;
        const double high_mean = (mean - low_sum) / high_fraction;
        const double difference = high_mean - low_mean;
        const double separation = low_fraction * high_fraction * difference * difference / variance;
        if (separation > best.separation)
            best = {.level = static_cast<float>((low_mean + high_mean + 1) / 2 / (bins - 1)), .separation = separation};
    }
    return best;
}

} // namespace epi
