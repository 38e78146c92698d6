// The signal is compared with shifted copies of itself. The mismatch at a lag is one minus the normalised square
// difference function of McLeod and Wyvill ("A Smarter Way to Find Pitch", 2005), and an FFT gives the autocorrelation
// that it needs. The mismatch dips at the period and at each multiple of it. The first dip that is nearly as deep as
// the deepest is taken as the period, and the later ones refine it.
#include "formats/media/period.hpp"
#include "series/native_fft.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace epi {
namespace {

/// Returns the mismatch for each lag below `lag_count`. It is 0 where the signal repeats, and about 1 where the signal
/// and its shifted copy are unrelated.
std::vector<double> mismatch_by_lag(std::span<const Point> samples, std::size_t lag_count) {
    const Point mean = std::reduce(samples.begin(), samples.end()) / static_cast<double>(samples.size());
    // The padding with zeros keeps the correlation from wrapping around.
    std::vector<Point> correlation(2 * std::bit_ceil(samples.size()));
    std::vector<double> energy_before{0};
    for (std::size_t i = 0; i < samples.size(); ++i) {
        correlation[i] = samples[i] - mean;
        energy_before.push_back(energy_before.back() + std::norm(correlation[i]));
    }
    // The power spectrum is real, so a second forward transform has the same real part as the inverse would have.
    NativeFft fft;
    fft.forward(correlation, correlation.size(), {});
    for (Point& bin : correlation) bin = std::norm(bin) / static_cast<double>(correlation.size());
    fft.forward(correlation, correlation.size(), {});

    constexpr double min_energy = 1e-300; // This keeps silence from dividing by zero.
    std::vector<double> mismatch;
    mismatch.reserve(lag_count);
    for (std::size_t lag = 0; lag < lag_count; ++lag) {
        const double overlap_energy = energy_before[samples.size() - lag] + energy_before.back() - energy_before[lag];
        mismatch.push_back(1 - 2 * correlation[lag].real() / (overlap_energy + min_energy));
    }
    return mismatch;
}

/// A local minimum of the mismatch, which is a candidate for the period.
struct MismatchDip {
    double lag = 0;
    double mismatch = 0;
};

/// Returns the lowest point of the parabola through the mismatches at `lag` and at its two neighbours.
MismatchDip interpolate_dip(const std::vector<double>& mismatch, std::size_t lag) {
    const double slope = (mismatch[lag + 1] - mismatch[lag - 1]) / 2;
    const double curvature = mismatch[lag + 1] - 2 * mismatch[lag] + mismatch[lag - 1];
    return {.lag = static_cast<double>(lag) - slope / curvature,
            .mismatch = std::max(0.0, mismatch[lag] - slope * slope / (2 * curvature))};
}

/// Returns the local minima that are below `ceiling`, in order of lag.
std::vector<MismatchDip> find_dips(const std::vector<double>& mismatch, double ceiling) {
    // Short lags match only because the signal is smooth, so dips count only after the mismatch has risen this far.
    constexpr double min_rise = 0.5;
    std::vector<MismatchDip> dips;
    double highest = 0;
    for (std::size_t lag = 1; lag + 1 < mismatch.size(); ++lag) {
        highest = std::max(highest, mismatch[lag]);
        const bool is_minimum = mismatch[lag] < mismatch[lag - 1] && mismatch[lag] <= mismatch[lag + 1];
        if (highest > min_rise && is_minimum && mismatch[lag] < ceiling) dips.push_back(interpolate_dip(mismatch, lag));
    }
    return dips;
}

} // namespace

std::optional<double> find_period(std::span<const Point> samples, std::size_t max_period) {
    constexpr double max_mismatch = 0.2;
    // A dip is as good as the best one if it is within these margins of it.
    constexpr double relative_margin = 1.5;
    constexpr double absolute_margin = 0.002;

    const std::size_t window_size = std::min(samples.size(), 3 * max_period);
    const auto window = samples.subspan((samples.size() - window_size) / 2, window_size);
    // At every lag, at least a third of the window overlaps its shifted copy.
    const std::size_t lag_count = std::min(max_period + 2, 2 * window_size / 3);
    // The ceiling is generous, because interpolation lowers a dip.
    std::vector<MismatchDip> dips = find_dips(mismatch_by_lag(window, lag_count), 2 * max_mismatch);
    if (dips.empty()) return std::nullopt;
    const double best = std::ranges::min(dips, {}, &MismatchDip::mismatch).mismatch;
    if (best > max_mismatch) return std::nullopt;
    const double threshold = relative_margin * best + absolute_margin;
    std::erase_if(dips, [threshold](const MismatchDip& dip) { return dip.mismatch > threshold; });

    // A dip at n periods gives the period n times as precisely.
    double period = dips.front().lag;
    for (const MismatchDip& dip : dips) {
        const double multiple = std::round(dip.lag / period);
        if (multiple > 0 && std::abs(dip.lag - multiple * period) < 0.5) period = dip.lag / multiple;
    }
    return period;
}

} // namespace epi
