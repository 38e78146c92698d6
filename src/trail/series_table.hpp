// Tables from which the trail, the curve that a series draws, is evaluated quickly at any time.
#pragma once

#include "series/fft.hpp"
#include "trail/periodic_curve.hpp"
#include "trail/table_plan.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// Evaluates the sum of one chain at a cost that does not grow with the number of terms in its table. The low octaves
/// are interpolated between samples, a few high terms are summed directly, and the rest are dropped, as a TableCut
/// says.
class SeriesTable final : public PeriodicCurve {
public:
    /// `octaves` and `cut` are those that a TablePlan holds for `chain`. The table keeps no reference to any of them.
    SeriesTable(const Chain& chain, const Octaves& octaves, TableCut cut, Fft& fft, const Cancellation& cancellation);

    [[nodiscard]] Point at(double time) const override { return approximately_at(time, 0); }
    [[nodiscard]] Point approximately_at(double time, double tolerance) const override;
    [[nodiscard]] double deviation(int level, std::uint64_t index) const override;
    [[nodiscard]] TableCut cut() const { return cut_; }

private:
    void collect_direct_terms(const Chain& chain, const Octaves& octaves);
    void build_table(const Chain& chain, const Octaves& octaves, Fft& fft, const Cancellation& cancellation);
    [[nodiscard]] Point interpolate(double time, double tolerance) const;
    [[nodiscard]] Point sum_of_direct_terms(double time) const;

    TableCut cut_;
    Point constant_;
    std::vector<Point> table_; ///< The sum of the low octaves at even steps of time. It is empty if they have no terms.
    /// Entry i is the error of an interpolation that reads (i + 1) * interpolation_step samples. The last is 0.
    std::vector<double> interpolation_errors_;
    DeviationTree tree_; ///< The deviations of the low octaves.
    std::vector<Term> direct_terms_;
    std::vector<double> direct_deviation_; ///< For each level, the most that the direct terms add to a deviation.
};

/// The tables of all curves of a series.
class SeriesTables {
public:
    /// Builds the tables that `plan` describes. `previous` may be null. Its tables are shared, and not built again,
    /// where the series and the cut are the same.
    SeriesTables(TablePlan plan, const SeriesTables* previous, Fft& fft, const Cancellation& cancellation);

    [[nodiscard]] const SeriesTable& operator[](std::size_t curve) const { return *tables_[curve]; }
    [[nodiscard]] const TablePlan& plan() const { return plan_; }

private:
    TablePlan plan_;
    std::vector<std::shared_ptr<const SeriesTable>> tables_;
};

} // namespace epi
