#include "measuring/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace epi {

double quantile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    const auto rank = static_cast<std::size_t>(std::ceil(share * static_cast<double>(values.size())));
    return values.at(std::max<std::size_t>(rank, 1) - 1);
}

double noise_percent(std::span<const double> values) {
    constexpr std::size_t batches = 5;
    if (values.size() < batches) return assumed_noise_percent;
    std::vector<double> medians;
    for (std::size_t batch = 0; batch < batches; ++batch) {
        const std::size_t first = values.size() * batch / batches;
        const auto part = values.subspan(first, values.size() * (batch + 1) / batches - first);
        medians.push_back(quantile({part.begin(), part.end()}, 0.5));
    }
    const auto [least, greatest] = std::ranges::minmax(medians);
    const double middle = quantile(medians, 0.5);
    return middle > 0 ? 100 * (greatest - least) / 2 / middle : 0;
}

bool is_within_noise(double ratio, double first_noise, double second_noise) {
    const double noise =
        std::hypot(std::max(first_noise, least_noise_percent), std::max(second_noise, least_noise_percent));
    return std::max(ratio, 1 / ratio) <= 1 + noise / 100;
}

} // namespace epi
