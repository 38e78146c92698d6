#include "trace/series_trace.hpp"

#include "series/fft.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <vector>

namespace epi {
namespace {

constexpr std::size_t few_terms = 12; // summing these is no slower than interpolating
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

int Octaves::of(std::int32_t frequency) {
    const auto magnitude = static_cast<std::uint32_t>(std::abs(std::int64_t{frequency}));
    return magnitude == 0 ? 0 : 1 + static_cast<int>(std::bit_width(magnitude - 1));
}

Octaves::Octaves(std::span<const Term> terms) {
    for (const Term& term : terms) {
        const auto octave = static_cast<std::size_t>(of(term.frequency));
        radii.at(octave) += length(term.coefficient);
        ++terms_in.at(octave);
    }
}

SeriesTrace::Cut SeriesTrace::choose(const Octaves& octaves, double tolerance, int table_bits) {
    std::size_t kept = Octaves::count;
    for (double dropped = 0; kept > 1 && dropped + octaves.radii.at(kept - 1) <= tolerance; --kept)
        dropped += octaves.radii.at(kept - 1);
    std::size_t tabled = kept;
    for (std::size_t direct = 0; tabled > 1; --tabled) {
        direct += octaves.terms_in.at(tabled - 1);
        if (direct > few_terms && static_cast<int>(tabled) <= table_bits) break;
    }
    return {static_cast<int>(tabled), static_cast<int>(kept)};
}

SeriesTrace::SeriesTrace(std::span<const Term> terms, const Octaves& octaves, Cut cut) : cut_(cut) {
    if (cut.tabled > 1) table_.resize(table_size(cut.tabled));
    const std::size_t mask = table_.size() - 1;
    std::array<double, Octaves::count> bends{}; // the direct terms' radii times their frequencies squared
    for (const Term& term : terms) {
        const int octave = Octaves::of(term.frequency);
        if (octave == 0) {
            constant_ += term.coefficient;
        } else if (octave < cut.tabled) {
            table_[static_cast<std::size_t>(term.frequency) & mask] += term.coefficient;
        } else if (octave < cut.kept) {
            direct_.push_back(term);
            bends.at(static_cast<std::size_t>(octave)) += length(term.coefficient) * std::pow(tau * term.frequency, 2);
        }
    }
    for (int level = 0; level < deepest_level && !direct_.empty(); ++level) {
        double sum = 0;
        for (auto octave = static_cast<std::size_t>(cut.tabled); octave < static_cast<std::size_t>(cut.kept); ++octave)
            sum += std::min(2 * octaves.radii.at(octave), std::ldexp(bends.at(octave) / 8, -2 * level));
        direct_deviation_.push_back(sum);
    }
    if (table_.empty()) return;

    inverse_fft(table_);
    const double size = *std::max_element(octaves.radii.begin() + 1, octaves.radii.end());
    weights_ = interpolation_weights(octaves, cut.tabled, size);
    // Second differences give the bend of a band-limited curve; at four samples a turn they fall short by up to 1.7.
    const auto bend = [&](std::size_t i) {
        return length(table_[(i - 1) & mask] - 2.0 * table_[i & mask] + table_[(i + 1) & mask]);
    };
    tree_ = DeviationTree(
        table_.size(), size, [this](std::size_t i) { return table_[i]; },
        [&](std::size_t i) { return std::max(bend(i), bend(i + 1)) / 4; });
}

Point SeriesTrace::interpolate(double time) const {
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

Point SeriesTrace::at(double time) const {
    Point sum = table_.empty() ? Point() : interpolate(time);
    const Turn turn = to_turn(time);
    for (const Term& term : direct_) sum += times(term.coefficient, rotor(term.frequency, turn));
    return constant_ + sum;
}

double SeriesTrace::deviation(int level, std::uint64_t index) const {
    return tree_(level, index) + (direct_.empty() ? 0 : direct_deviation_[static_cast<std::size_t>(level)]);
}

SeriesTraces::SeriesTraces(const std::shared_ptr<const Series>& series, std::size_t count, double tolerance,
                           const SeriesTraces* previous)
    : series_(series), count_(count), tolerance_(tolerance) {
    const bool related = previous != nullptr && previous->series_ == series && previous->count_ == count;
    if (related) {
        octaves_ = previous->octaves_;
    } else {
        auto octaves = std::make_shared<std::vector<Octaves>>();
        for (const Chain& chain : series->curves) octaves->emplace_back(chain.first(count));
        octaves_ = std::move(octaves);
    }
    // All tables together hold about 2^25 samples, but each curve may have what a dense spectrum of its size needs.
    const int shared_bits = 25 - static_cast<int>(std::bit_width(series->curves.size() - 1));
    for (std::size_t curve = 0; curve < series->curves.size(); ++curve) {
        const Chain& chain = series->curves[curve];
        const Octaves& octaves = (*octaves_)[curve];
        const int own_bits = static_cast<int>(std::bit_width(chain.terms.size() - 1)) + 2;
        const auto cut = SeriesTrace::choose(octaves, tolerance, std::max(shared_bits, own_bits));
        if (related && previous->traces_[curve]->cut() == cut)
            traces_.push_back(previous->traces_[curve]);
        else
            traces_.push_back(std::make_shared<const SeriesTrace>(chain.first(count), octaves, cut));
    }
}

} // namespace epi
