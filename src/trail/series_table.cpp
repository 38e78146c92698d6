#include "trail/series_table.hpp"

#include "series/synthesis.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

constexpr int deepest_level = 64;

/// Octave n holds the frequencies up to 2^(n-1), and gets four samples in each of their turns.
std::size_t table_size(int tabled) {
    return std::size_t{1} << std::max(tabled, 6);
}

/// Barycentric weights for as many even points as double precision needs. On n points, interpolating a wave that
/// advances by w from one to the next is off by about sin(w / 2)^n.
std::vector<double> interpolation_weights(const Octaves& octaves, int tabled, double size) {
    const auto error = [&](int points) {
        double sum = 0;
        for (int octave = 1; octave < tabled; ++octave) {
            const double advance = tau * std::ldexp(1, octave - 1) / static_cast<double>(table_size(tabled));
            sum += octaves.radii.at(static_cast<std::size_t>(octave)) * std::pow(std::sin(advance / 2), points);
        }
        return sum;
    };
    int points = 8;
    while (points < 96 && error(points) > 1e-14 * size) points += 8;
    std::vector<double> weights{1};
    for (int j = 1; j < points; ++j) weights.push_back(-weights.back() * (points - j) / j);
    const double largest = std::abs(weights[weights.size() / 2]);
    for (double& weight : weights) weight /= largest;
    return weights;
}

} // namespace

SeriesTable::SeriesTable(const Chain& chain, const Octaves& octaves, TableCut cut, Fft& fft,
                         const Cancellation& cancellation)
    : cut_(cut), constant_(chain.terms.front().coefficient) {
    std::array<double, Octaves::count> bends{}; // the direct terms' radii times their frequencies squared
    for (auto octave = static_cast<std::size_t>(cut.tabled); octave < static_cast<std::size_t>(cut.kept); ++octave)
        for (std::size_t i = octaves.begin.at(octave); i < octaves.end.at(octave); ++i) {
            const Term& term = chain.terms[i];
            if (Octaves::of(term.frequency) != octave) continue;
            direct_.push_back(term);
            bends.at(octave) += length(term.coefficient) * std::pow(tau * term.frequency, 2);
        }
    for (int level = 0; level < deepest_level && !direct_.empty(); ++level) {
        double sum = 0;
        for (auto octave = static_cast<std::size_t>(cut.tabled); octave < static_cast<std::size_t>(cut.kept); ++octave)
            sum += std::min(2 * octaves.radii.at(octave), std::ldexp(bends.at(octave) / 8, -2 * level));
        direct_deviation_.push_back(sum);
    }
    const std::size_t end = *std::max_element(octaves.end.begin(), octaves.end.begin() + cut.tabled);
    if (end == 0) return;

    table_ = synthesize(chain.first(end).subspan(1), table_size(cut.tabled), fft, cancellation,
                        (std::int64_t{1} << cut.tabled) / 4);
    const std::size_t mask = table_.size() - 1;
    const double size = *std::max_element(octaves.radii.begin() + 1, octaves.radii.end());
    weights_ = interpolation_weights(octaves, cut.tabled, size);
    // Second differences give the bend of a band-limited curve; at four samples a turn they fall short by up to 1.7.
    const auto bend = [&](std::size_t i) {
        return table_[(i - 1) & mask] - 2.0 * table_[i & mask] + table_[(i + 1) & mask];
    };
    tree_ = DeviationTree(
        table_.size(), size, [this](std::size_t i) { return table_[i]; },
        [&](std::size_t i) { return std::max(length_bound(bend(i)), length_bound(bend(i + 1))) / 4; }, cancellation);
}

Point SeriesTable::interpolate(double time) const {
    const double place = time * static_cast<double>(table_.size());
    const auto before = static_cast<std::size_t>(place);
    const double fraction = place - static_cast<double>(before);
    const std::size_t mask = table_.size() - 1;
    const Point base = table_[before & mask];
    if (fraction < 1e-15) return base;
    const std::size_t behind = weights_.size() / 2 - 1;
    Point sum;
    double total = 0;
    for (std::size_t j = 0; j < weights_.size(); ++j) {
        const double weight = weights_[j] / (fraction - (static_cast<double>(j) - static_cast<double>(behind)));
        sum += (table_[(before + j - behind) & mask] - base) * weight;
        total += weight;
    }
    return base + sum / total;
}

Point SeriesTable::at(double time) const {
    Point sum = table_.empty() ? Point() : interpolate(time);
    const Turn turn = to_turn(time);
    for (const Term& term : direct_) sum += times(term.coefficient, rotor(term.frequency, turn));
    return constant_ + sum;
}

double SeriesTable::deviation(int level, std::uint64_t index) const {
    return tree_(level, index) + (direct_.empty() ? 0 : direct_deviation_[static_cast<std::size_t>(level)]);
}

SeriesTables::SeriesTables(TablePlan plan, const SeriesTables* previous, Fft& fft, const Cancellation& cancellation)
    : plan_(std::move(plan)), tables_(plan_.cuts->size()) {
    const bool related = previous != nullptr && previous->plan_.series == plan_.series;
    parallel_each(tables_.size(), 1, [&](std::size_t curve) {
        const TableCut cut = (*plan_.cuts)[curve];
        tables_[curve] = related && (*previous)[curve].cut() == cut
                             ? previous->tables_[curve]
                             : std::make_shared<const SeriesTable>(plan_.series->curves[curve], (*plan_.octaves)[curve],
                                                                   cut, fft, cancellation);
    });
}

} // namespace epi
