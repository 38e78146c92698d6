#pragma once

#include "series/series.hpp"
#include "trace/traceable.hpp"

#include <array>
#include <memory>
#include <span>
#include <vector>

namespace epi {

/// A curve's terms, summed up by the bit width of their frequency.
struct Octaves {
    static constexpr int count = 33;
    static int of(std::int32_t frequency);

    explicit Octaves(std::span<const Term> terms);
    std::array<double, count> radii{};
    std::array<std::size_t, count> terms_in{};
};

/// A series that is evaluated in constant time. The low octaves come from an oversampled inverse FFT, between
/// whose samples a polynomial interpolates; a few high terms are summed directly; what is too small is left out.
class SeriesTrace final : public Traceable {
public:
    /// Octaves below `tabled` are in the table, and those from there to below `kept` are summed directly.
    struct Cut {
        int tabled = 0;
        int kept = 0;
        bool operator==(const Cut&) const = default;
    };
    /// The cheapest cut that stays within `tolerance` of the series, with at most 2^`table_bits` samples.
    static Cut choose(const Octaves& octaves, double tolerance, int table_bits);

    SeriesTrace(std::span<const Term> terms, const Octaves& octaves, Cut cut);

    [[nodiscard]] Point at(double time) const override;
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override;
    [[nodiscard]] Cut cut() const { return cut_; }
    /// The work of one evaluation, in terms.
    [[nodiscard]] std::size_t cost() const { return 1 + direct_.size(); }

private:
    [[nodiscard]] Point interpolate(double time) const;

    Cut cut_;
    Point constant_;
    std::vector<Point> table_;
    std::vector<double> weights_;
    DeviationTree tree_;
    std::vector<Term> direct_;
    std::vector<double> direct_deviation_; ///< by level
};

/// The traces of all curves of a series, cut to `count` terms each, to one tolerance.
class SeriesTraces {
public:
    /// Tables that `previous` has for the same series and count are shared where they would come out the same.
    SeriesTraces(const std::shared_ptr<const Series>& series, std::size_t count, double tolerance,
                 const SeriesTraces* previous);

    [[nodiscard]] const SeriesTrace& operator[](std::size_t curve) const { return *traces_[curve]; }
    [[nodiscard]] const std::shared_ptr<const Series>& series() const { return series_; }
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] double tolerance() const { return tolerance_; }

private:
    std::shared_ptr<const Series> series_;
    std::size_t count_;
    double tolerance_;
    std::shared_ptr<const std::vector<Octaves>> octaves_;
    std::vector<std::shared_ptr<const SeriesTrace>> traces_;
};

} // namespace epi
