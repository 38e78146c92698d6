#include "formats/media/period.hpp"
#include "series/native_fft.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace epi {
namespace {

/// For each lag: 0 where the signal repeats, and about 1 where it does not.
std::vector<double> mismatches(std::span<const Point> samples, std::size_t lags) {
    const Point mean = std::reduce(samples.begin(), samples.end()) / static_cast<double>(samples.size());
    std::vector<Point> products(2 * std::bit_ceil(samples.size()));
    std::vector<double> energy{0};
    for (std::size_t i = 0; i < samples.size(); ++i) {
        products[i] = samples[i] - mean;
        energy.push_back(energy.back() + std::norm(products[i]));
    }
    NativeFft fft;
    fft.forward(products, products.size(), {});
    for (Point& bin : products) bin = std::norm(bin) / static_cast<double>(products.size());
    fft.forward(products, products.size(), {});
    std::vector<double> mismatch;
    mismatch.reserve(lags);
    for (std::size_t lag = 0; lag < lags; ++lag)
        mismatch.push_back(1 - 2 * products[lag].real() /
                                   (energy[samples.size() - lag] + energy.back() - energy[lag] + 1e-300));
    return mismatch;
}

/// The lag and the mismatch at the bottom of a dip, by a parabola.
Point bottom_of(const std::vector<double>& mismatch, std::size_t lag) {
    const double slope = (mismatch[lag + 1] - mismatch[lag - 1]) / 2;
    const double bend = mismatch[lag + 1] - 2 * mismatch[lag] + mismatch[lag - 1];
    return {static_cast<double>(lag) - slope / bend, mismatch[lag] - slope * slope / (2 * bend)};
}

} // namespace

std::optional<double> find_period(std::span<const Point> samples, std::size_t longest) {
    constexpr double worst_mismatch = 0.2;
    const std::size_t window = std::min(samples.size(), 3 * longest);
    const std::vector<double> mismatch =
        mismatches(samples.subspan((samples.size() - window) / 2, window), std::min(longest + 2, 2 * window / 3));
    std::vector<Point> dips;
    double highest = 0; // short lags match only because the signal is smooth
    for (std::size_t lag = 1; lag + 1 < mismatch.size(); ++lag) {
        highest = std::max(highest, mismatch[lag]);
        if (highest > 0.5 && mismatch[lag] < std::min(mismatch[lag - 1], 2 * worst_mismatch) &&
            mismatch[lag] <= mismatch[lag + 1])
            dips.push_back(bottom_of(mismatch, lag));
    }
    const auto depth = [](Point dip) { return std::max(0.0, dip.imag()); };
    const double best = dips.empty() ? 1 : depth(std::ranges::min(dips, {}, depth));
    if (best > worst_mismatch) return std::nullopt;
    const double good = 1.5 * best + 0.002;
    double period = std::ranges::find_if(dips, [&](Point dip) { return depth(dip) <= good; })->real();
    // Its multiples tell it more exactly.
    for (const Point dip : dips)
        if (const double times = std::round(dip.real() / period);
            depth(dip) <= good && times > 0 && std::abs(dip.real() - times * period) < 0.5)
            period = dip.real() / times;
    return period;
}

} // namespace epi
