// A spline differs from its series in three ways.
//
// - Terms above a quarter of its number of control points are left out. Each moves the curve by at most its radius.
// - A term that turns f times between control points has aliases at f + 1, f - 1 and so on. A quintic B-spline weakens
//   the alias at f + p to (f / (f + p))^6 of the term's radius.
// - Floats round. The FFT's error is proportional to the curve's root mean square distance from the origin, and that of
//   each later step to a point's own distance, which the sum of the radii bounds.
//
// The sizes come from Parseval's theorem, which gives the mean squares of the speed and the acceleration. By Jensen's
// inequality, those bound the means of their lower powers.

#include "views/spline_survey.hpp"

#include "system/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epi {
namespace {

constexpr int least_spline_bits = 6;
/// The largest rounding error of a point, for each unit of the root mean square and of the sum of the radii. The test
/// of stages/curve_table measures the error against these.
constexpr double error_in_transform = 1e-6;
constexpr double error_in_point = 1.2e-7;
/// The share of the tolerance that rounding may take.
constexpr double rounding_share = 2.0 / 3;

/// The highest octave that a spline with 2^bits control points holds.
std::size_t highest_octave(int bits) {
    return static_cast<std::size_t>(bits - 1);
}

/// The most that a term of this octave can be wrong in such a spline, as a share of its radius.
double spline_error(std::size_t octave, int bits) {
    constexpr double further_aliases = 1.01;
    if (octave > highest_octave(bits)) return 1;
    const double f = std::ldexp(1.0, static_cast<int>(octave) - 1 - bits);
    const auto sixth_power = [](double x) { return x * x * x * x * x * x; };
    return further_aliases * (sixth_power(f / (1 - f)) + sixth_power(f / (1 + f)));
}

/// Returns whether two terms have the same frequency, among those from -highest to highest.
bool has_repeated_frequency(const Chain& chain, std::int64_t highest) {
    std::vector<bool> seen(static_cast<std::size_t>(2 * highest + 1));
    for (const Term& term : chain.terms) {
        const std::uint64_t rank = frequency_rank(term.frequency);
        if (rank >= seen.size()) continue;
        if (seen[rank]) return true;
        seen[rank] = true;
    }
    return false;
}

} // namespace

void SplineSurvey::Octave::merge(const Octave& other) {
    most_radii = std::max(most_radii, other.most_radii);
    squared_speeds += other.squared_speeds;
    most_squared_speeds = std::max(most_squared_speeds, other.most_squared_speeds);
    squared_accelerations += other.squared_accelerations;
    most_squared_accelerations = std::max(most_squared_accelerations, other.most_squared_accelerations);
}

void SplineSurvey::Summary::merge(const Summary& other) {
    for (std::size_t prefix = 0; prefix < prefixes.size(); ++prefix)
        for (std::size_t octave = 0; octave < Octaves::count; ++octave)
            prefixes[prefix].at(octave).merge(other.prefixes[prefix].at(octave));
    rounding_error = std::max(rounding_error, other.rounding_error);
    repeats_frequency = repeats_frequency || other.repeats_frequency;
}

SplineSurvey::SplineSurvey(std::shared_ptr<const Series> whole, std::shared_ptr<const Series> morph_target,
                           const Cancellation& cancellation)
    : series(std::move(whole)), target(std::move(morph_target)),
      most_curve_bits_(most_bits - static_cast<int>(std::bit_width(series->curves.size() - 1))) {
    constexpr std::size_t curves_in_task = 64;
    constexpr double least_unit = 1e-300;
    if (most_curve_bits_ < least_spline_bits) return;

    // The device measures from the middle of the constant terms.
    Box constant_terms;
    for (const Chain& chain : series->curves) constant_terms.add(chain.terms.front().coefficient);
    unit_ = std::max(least_unit, constant_terms.size());
    for (const Series* each : {series.get(), target ? target.get() : series.get()})
        for (const Chain& chain : each->curves)
            for (const Term& term : chain.after(1)) unit_ = std::max(unit_, length_bound(term.coefficient));

    summary_.prefixes.resize(std::bit_width(series->longest() - 1) + 1);
    const auto summarize = [&](std::size_t begin, std::size_t end) {
        cancellation.check();
        Summary run{.prefixes = std::vector<Spectrum>(summary_.prefixes.size())};
        for (std::size_t curve = begin; curve < end; ++curve) add_curve(curve, constant_terms.centre(), run);
        return run;
    };
    for (const Summary& run : parallel_runs(series->curves.size(), curves_in_task, summarize)) summary_.merge(run);
}

void SplineSurvey::add_curve(std::size_t curve, Point origin, Summary& summary) const {
    const Chain& chain = series->curves[curve];
    const double to_units = 1 / unit_;
    double squared_radii = std::norm((chain.terms.front().coefficient - origin) * to_units);
    double radii = std::sqrt(squared_radii);
    Spectrum spectrum{};
    std::size_t index = 1;
    for (std::size_t prefix = 0; prefix < summary.prefixes.size(); ++prefix) {
        for (const std::size_t end = chain.first(std::size_t{1} << prefix).size(); index < end; ++index) {
            const Term& term = chain.terms[index];
            const Point own = term.coefficient * to_units;
            const Point other = target ? target->curves[curve].terms[index].coefficient * to_units : own;
            const double square = std::max(dot(own, own), dot(other, other));
            const double squared_turning = tau * tau * term.frequency * term.frequency;
            Octave& octave = spectrum.at(Octaves::of(term.frequency));
            octave.most_radii += std::sqrt(square);
            octave.squared_speeds += square * squared_turning;
            octave.squared_accelerations += square * squared_turning * squared_turning;
            radii += std::sqrt(square);
            squared_radii += square;
        }
        for (std::size_t number = 0; number < Octaves::count; ++number) {
            Octave& octave = spectrum.at(number);
            octave.most_squared_speeds = octave.squared_speeds;
            octave.most_squared_accelerations = octave.squared_accelerations;
            summary.prefixes[prefix].at(number).merge(octave);
        }
    }
    const double rounding_error = error_in_transform * std::sqrt(squared_radii) + error_in_point * radii;
    summary.rounding_error = std::max(summary.rounding_error, rounding_error);
    if (has_repeated_frequency(chain, std::int64_t{1} << (most_curve_bits_ - 2))) summary.repeats_frequency = true;
}

const SplineSurvey::Spectrum& SplineSurvey::spectrum_of(std::size_t count) const {
    return summary_.prefixes[std::min<std::size_t>(std::bit_width(count - 1), summary_.prefixes.size() - 1)];
}

std::optional<int> SplineSurvey::bits_for(std::size_t count, double scale, double tolerance) const {
    const double pixels_in_unit = unit_ * scale;
    const bool floats_suffice = summary_.rounding_error * pixels_in_unit <= rounding_share * tolerance;
    if (summary_.prefixes.empty() || summary_.repeats_frequency || !floats_suffice) return std::nullopt;

    const Spectrum& spectrum = spectrum_of(count);
    for (int bits = least_spline_bits; bits <= most_curve_bits_; ++bits) {
        double error = 0;
        for (std::size_t octave = 0; octave < spectrum.size(); ++octave)
            error += spectrum.at(octave).most_radii * spline_error(octave, bits);
        if (error * pixels_in_unit <= (1 - rounding_share) * tolerance) return bits;
    }
    return std::nullopt;
}

CurveSizes SplineSurvey::sizes(std::size_t count, int bits, double scale) const {
    Octave all;
    for (const Octave& octave : std::span(spectrum_of(count)).first(highest_octave(bits) + 1)) {
        all.squared_speeds += octave.squared_speeds;
        all.most_squared_speeds += octave.most_squared_speeds;
        all.squared_accelerations += octave.squared_accelerations;
        all.most_squared_accelerations += octave.most_squared_accelerations;
    }
    const auto curves = static_cast<double>(series->curves.size());
    const auto pixels = [&](double square) { return std::sqrt(square) * (unit_ * scale); };
    return {.bending = curves * std::sqrt(pixels(all.squared_accelerations / curves)),
            .most_bending = std::sqrt(pixels(all.most_squared_accelerations)),
            .length = curves * pixels(all.squared_speeds / curves),
            .most_length = pixels(all.most_squared_speeds)};
}

} // namespace epi
