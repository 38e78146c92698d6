// One inverse FFT gives the sum of the low octaves at even steps of time, with at least four samples in each turn of
// the fastest term. Between the samples, the curve is the polynomial through the nearest of them. Thanks to the
// oversampling, each further pair of samples at least halves the error. An interpolation reads only as many as its
// tolerance needs. It can come close to double precision, so it stays right in a deep zoom.
//
// The deviations rest on one fact: over a time h, a curve stays within h^2 / 8 times its largest acceleration of its
// chord. The table's acceleration is estimated from second differences, and that of the direct terms is known.
#include "trail/series_table.hpp"

#include "series/synthesis.hpp"
#include "trail/interpolation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

/// The direct terms' deviations are computed for this many levels, which is more than tessellate() asks for.
constexpr int deviation_levels = 64;
constexpr int least_table_bits = 6;

/// Returns the number of samples for the octaves below `first_direct_octave`. With n for that octave, their highest
/// frequency is 2^(n-2), so 2^n samples give it four in each turn.
std::size_t table_size(int first_direct_octave) {
    return std::size_t{1} << std::max(first_direct_octave, least_table_bits);
}

/// Returns the errors of ever longer interpolations. The list ends with 0, in place of the first error that is
/// negligible beside `curve_size`.
std::vector<double> interpolation_errors(const Octaves& octaves, int first_direct_octave, double curve_size) {
    constexpr double relative_error = 1e-14;

    // If a term turns by the angle w between samples, its error with n samples is under its radius times sin(w / 2)^n.
    const auto samples = static_cast<double>(table_size(first_direct_octave));
    std::vector<double> errors(most_interpolation_samples / interpolation_step);
    for (int octave = 1; octave < first_direct_octave; ++octave) {
        const double highest_frequency = std::ldexp(1, octave - 1);
        const double angle = tau * highest_frequency / samples;
        const double factor = std::pow(std::sin(angle / 2), static_cast<double>(interpolation_step));
        double error = octaves.radii.at(static_cast<std::size_t>(octave));
        for (double& sum : errors) {
            error *= factor;
            sum += error;
        }
    }
    errors.pop_back();
    std::erase_if(errors, [&](double error) { return error <= relative_error * curve_size; });
    errors.push_back(0);
    return errors;
}

/// Subdivision goes forwards through a table, but it jumps too much for the processor's own prefetcher. It reads the
/// middle of a block before the rest, so that is the time to ask for the next block.
[[gnu::always_inline]] inline void prefetch_next_block(std::span<const Point> table, std::size_t index) {
    constexpr std::size_t block = std::size_t{1} << least_table_bits;
    constexpr std::size_t in_cache_line = 64 / sizeof(Point);
    if (index % block != block / 2) return;
    const std::size_t next = (index + block / 2) & (table.size() - 1);
    for (std::size_t offset = 0; offset < block; offset += in_cache_line) __builtin_prefetch(&table[next + offset]);
}

/// Interpolates in `count` samples of a periodic table, from index `first` on, where they go beyond its end.
Point interpolate_across_ends(std::span<const Point> table, std::size_t first, std::size_t count, double fraction) {
    std::array<Point, most_interpolation_samples> samples;
    for (std::size_t j = 0; j < count; ++j) samples.at(j) = table[(first + j) & (table.size() - 1)];
    return interpolate_middle(std::span(samples).first(count), fraction);
}

} // namespace

SeriesTable::SeriesTable(const Chain& chain, const Octaves& octaves, TableCut cut, Fft& fft,
                         const Cancellation& cancellation)
    : cut_(cut), constant_(chain.terms.front().coefficient) {
    collect_direct_terms(chain, octaves);
    build_table(chain, octaves, fft, cancellation);
}

void SeriesTable::collect_direct_terms(const Chain& chain, const Octaves& octaves) {
    const auto first_octave = static_cast<std::size_t>(cut_.first_direct_octave);
    const auto end_octave = static_cast<std::size_t>(cut_.first_dropped_octave);
    std::array<double, Octaves::count> accelerations{};
    for (std::size_t octave = first_octave; octave < end_octave; ++octave) {
        for (std::size_t i = octaves.begin.at(octave); i < octaves.end.at(octave); ++i) {
            const Term& term = chain.terms[i];
            if (Octaves::of(term.frequency) != octave) continue;
            direct_terms_.push_back(term);
            accelerations.at(octave) += length(term.coefficient) * std::pow(tau * term.frequency, 2);
        }
    }
    if (direct_terms_.empty()) return;

    for (int level = 0; level < deviation_levels; ++level) {
        double sum = 0;
        for (std::size_t octave = first_octave; octave < end_octave; ++octave) {
            // However long the interval is, a term and its chord both stay inside the term's circle.
            const double diameters = 2 * octaves.radii.at(octave);
            const double by_acceleration = std::ldexp(accelerations.at(octave) / 8, -2 * level);
            sum += std::min(diameters, by_acceleration);
        }
        direct_deviation_.push_back(sum);
    }
}

void SeriesTable::build_table(const Chain& chain, const Octaves& octaves, Fft& fft, const Cancellation& cancellation) {
    const int first_direct = cut_.first_direct_octave;
    const std::size_t terms_end = *std::max_element(octaves.end.begin(), octaves.end.begin() + first_direct);
    if (terms_end == 0) return; // The low octaves have no terms.

    const std::span<const Term> without_constant = chain.first(terms_end).subspan(1);
    const std::int64_t highest_frequency = (std::int64_t{1} << first_direct) / 4;
    table_ = synthesize(without_constant, table_size(first_direct), fft, cancellation, highest_frequency);

    const double curve_size = *std::max_element(octaves.radii.begin() + 1, octaves.radii.end());
    interpolation_errors_ = interpolation_errors(octaves, first_direct, curve_size);

    const std::size_t mask = table_.size() - 1;
    const auto second_difference = [&](std::size_t i) {
        return table_[(i - 1) & mask] - 2.0 * table_[i & mask] + table_[(i + 1) & mask];
    };
    // At four samples a turn, second differences underestimate the acceleration by a factor of up to 1.7. Dividing by 4
    // in place of 8 allows for that.
    const auto deviation_of = [&](std::size_t i) {
        return std::max(length_bound(second_difference(i)), length_bound(second_difference(i + 1))) / 4;
    };
    const auto start_of = [this](std::size_t i) { return table_[i]; };
    tree_ = DeviationTree(table_.size(), curve_size, start_of, deviation_of, cancellation);
}

inline Point SeriesTable::interpolate(double time, double tolerance) const {
    constexpr double negligible_fraction = 1e-15;

    const double position = time * static_cast<double>(std::ssize(table_));
    const auto whole = static_cast<std::int64_t>(position);
    const double fraction = position - static_cast<double>(whole);
    const std::size_t mask = table_.size() - 1;
    const std::size_t index = static_cast<std::size_t>(whole) & mask;
    if (fraction < negligible_fraction) { // Exactly at a sample, the formula would divide by zero.
        prefetch_next_block(table_, index);
        return table_[index];
    }

    std::size_t steps = 1;
    while (interpolation_errors_[steps - 1] > tolerance) ++steps;
    const std::size_t count = steps * interpolation_step;
    const std::size_t first = (index + 1 - count / 2) & mask;
    if (first + count > table_.size()) return interpolate_across_ends(table_, first, count, fraction);
    return interpolate_middle(std::span(table_).subspan(first, count), fraction);
}

Point SeriesTable::sum_of_direct_terms(double time) const {
    const BlendedTerms terms{.terms = direct_terms_};
    TermVectors vectors; // NOLINT(*-member-init)
    Point sum;
    for (std::size_t first = 0; first < direct_terms_.size(); first += TermVectors::most) {
        const std::size_t count = std::min(TermVectors::most, direct_terms_.size() - first);
        sum += rotate_terms(terms.part(first, count), to_turn(time), vectors);
    }
    return sum;
}

Point SeriesTable::approximately_at(double time, double tolerance) const {
    Point sum = table_.empty() ? Point() : interpolate(time, tolerance);
    if (!direct_terms_.empty()) sum += sum_of_direct_terms(time);
    return constant_ + sum;
}

double SeriesTable::deviation(int level, std::uint64_t index) const {
    const double direct = direct_terms_.empty() ? 0 : direct_deviation_[static_cast<std::size_t>(level)];
    return tree_(level, index) + direct;
}

SeriesTables::SeriesTables(TablePlan plan, const SeriesTables* previous, Fft& fft, const Cancellation& cancellation)
    : plan_(std::move(plan)), tables_(plan_.cuts->size()) {
    const bool same_series = previous != nullptr && previous->plan_.series == plan_.series;
    parallel_each(tables_.size(), 1, [&](std::size_t curve) {
        const TableCut cut = (*plan_.cuts)[curve];
        if (same_series && (*previous)[curve].cut() == cut) {
            tables_[curve] = previous->tables_[curve];
            return;
        }
        const Chain& chain = plan_.series->curves[curve];
        const Octaves& octaves = (*plan_.octaves)[curve];
        tables_[curve] = std::make_shared<const SeriesTable>(chain, octaves, cut, fft, cancellation);
    });
}

} // namespace epi
