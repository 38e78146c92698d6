#pragma once

#include "series/fft.hpp"
#include "trail/periodic_curve.hpp"
#include "trail/table_plan.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// A series that is evaluated in constant time. The low octaves come from an oversampled inverse FFT, between
/// whose samples a polynomial interpolates; a few high terms are summed directly; what is too small is left out.
class SeriesTable final : public PeriodicCurve {
public:
    SeriesTable(const Chain& chain, const Octaves& octaves, TableCut cut, Fft& fft, const Cancellation& cancellation);

    [[nodiscard]] Point at(double time) const override;
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override;
    [[nodiscard]] TableCut cut() const { return cut_; }

private:
    [[nodiscard]] Point interpolate(double time) const;

    TableCut cut_;
    Point constant_;
    std::vector<Point> table_;
    std::vector<double> weights_;
    DeviationTree tree_;
    std::vector<Term> direct_;
    std::vector<double> direct_deviation_; ///< by level
};

/// The tables of all curves of a series.
class SeriesTables {
public:
    /// Tables that `previous` has are shared where they would come out the same.
    SeriesTables(TablePlan plan, const SeriesTables* previous, Fft& fft, const Cancellation& cancellation);

    [[nodiscard]] const SeriesTable& operator[](std::size_t curve) const { return *tables_[curve]; }
    [[nodiscard]] const TablePlan& plan() const { return plan_; }

private:
    TablePlan plan_;
    std::vector<std::shared_ptr<const SeriesTable>> tables_;
};

} // namespace epi
