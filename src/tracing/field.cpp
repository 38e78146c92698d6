#include "tracing/field.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace epi {

Field blurred(const Field& field, double sigma) {
    const int reach = static_cast<int>(std::ceil(2.5 * sigma));
    std::vector<float> weights;
    for (int offset = -reach; offset <= reach; ++offset)
        weights.push_back(static_cast<float>(std::exp(-offset * offset / (2 * sigma * sigma))));
    const float total = std::accumulate(weights.begin(), weights.end(), 0.0F);
    const auto pass = [&](const Field& from, int across, int down) {
        Field to(from.size);
        for (int y = 0; y < from.size.height; ++y)
            for (int x = 0; x < from.size.width; ++x) {
                float sum = 0;
                for (int offset = -reach; const float weight : weights) {
                    sum += weight * from.nearest(x + across * offset, y + down * offset);
                    ++offset;
                }
                to(x, y) = sum / total;
            }
        return to;
    };
    return pass(pass(field, 1, 0), 0, 1);
}

Threshold otsu_threshold(const Field& field) {
    constexpr std::size_t bins = 256;
    std::array<double, bins> shares{};
    for (const float value : field.values)
        shares.at(static_cast<std::size_t>(std::clamp(value, 0.0F, 1.0F) * (bins - 1))) +=
            1 / static_cast<double>(field.values.size());
    double mean = 0;
    double square = 0;
    for (std::size_t bin = 0; bin < bins; ++bin) {
        mean += shares.at(bin) * static_cast<double>(bin);
        square += shares.at(bin) * static_cast<double>(bin * bin);
    }
    Threshold best{1, 0};
    double below = 0;
    double below_sum = 0;
    for (std::size_t bin = 0; bin + 1 < bins; ++bin) {
        below += shares.at(bin);
        below_sum += shares.at(bin) * static_cast<double>(bin);
        if (below < 1e-9 || below > 1 - 1e-9) continue;
        const double low = below_sum / below;
        const double high = (mean - below_sum) / (1 - below);
        const double separation = below * (1 - below) * (high - low) * (high - low) / (square - mean * mean);
        if (separation > best.separation) best = {static_cast<float>((low + high + 1) / 2 / (bins - 1)), separation};
    }
    return best;
}

} // namespace epi
