// Lists and evaluates a Series. Points and joints are always computed with three coordinates, and the functions for the
// plane then drop z.
#include "api/callbacks.hpp"
#include "api/errors.hpp"
#include "api/states.hpp"
#include "series/reference.hpp"
#include "series/space.hpp"
#include "system/parallel.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cmath>

namespace epicycles {
namespace {

/// Null in space.
const epi::Series* in_plane(const epi::TruncatedSeries& kept) {
    const auto* const plane = std::get_if<std::shared_ptr<const epi::Series>>(&kept.series);
    return plane != nullptr ? plane->get() : nullptr;
}

std::size_t count_chains(const epi::TruncatedSeries& kept) {
    return kept.in_space() != nullptr ? kept.in_space()->chain_count() : in_plane(kept)->curves.size();
}

void check_time(double time) {
    if (!std::isfinite(time)) throw UsageError("a time must be a finite number of periods");
}

Vector to_vector(epi::Point3 point) {
    return {point.x, point.y, point.z};
}

std::vector<std::complex<double>> without_z(const std::vector<Vector>& points) {
    std::vector<std::complex<double>> flat;
    flat.reserve(points.size());
    for (const Vector& point : points) flat.emplace_back(point[0], point[1]);
    return flat;
}

/// A view of the kept terms of one chain, in the plane or in space.
class ChainView {
public:
    /// Throws UsageError if there is no such chain.
    ChainView(const epi::TruncatedSeries& kept, std::size_t chain)
        : kept_(kept), space_(kept.in_space()), chain_(chain) {
        if (chain >= count_chains(kept))
            throw UsageError(fmt::format("there is no chain {}; the last is {}", chain, count_chains(kept) - 1));
        const epi::Chain& stored = space_ != nullptr ? space_->axes_of(chain).front() : in_plane(kept)->curves[chain];
        terms_ = stored.first(kept.count);
    }

    [[nodiscard]] std::size_t size() const { return terms_.size(); }

    [[nodiscard]] std::vector<Term> terms() const {
        if (space_ == nullptr) return public_terms(terms_);
        return public_terms(epi::radii_of(space_->axes_of(chain_)).first(size()));
    }

    [[nodiscard]] std::vector<SpaceTerm> space_terms() const {
        if (space_ != nullptr) return public_terms(*space_, chain_);
        epi::Series alone;
        alone.curves.push_back({.terms = {terms_.begin(), terms_.end()}});
        return public_terms(epi::laid_flat(alone), 0);
    }

    [[nodiscard]] Vector tip(double time) const {
        check_time(time);
        return to_vector(kept_.joint(chain_, time));
    }

    [[nodiscard]] std::vector<Vector> joints(double time) const {
        check_time(time);
        std::vector<Vector> joints(size());
        if (space_ == nullptr) {
            const std::vector<epi::Point> sums = epi::partial_sums(terms_, time);
            for (std::size_t j = 0; j < size(); ++j) joints[j] = {sums[j].real(), sums[j].imag(), 0};
            return joints;
        }
        for (std::size_t axis = 0; axis < epi::axis_count; ++axis) {
            const std::vector<epi::Point> sums = epi::partial_sums(axis_terms(axis), time);
            for (std::size_t j = 0; j < size(); ++j) joints[j].at(axis) = sums[j].real();
        }
        return joints;
    }

private:
    [[nodiscard]] std::span<const epi::Term> axis_terms(std::size_t axis) const {
        return space_->axes_of(chain_)[axis].first(size());
    }

    static std::vector<Term> public_terms(std::span<const epi::Term> terms) {
        std::vector<Term> list;
        list.reserve(terms.size());
        for (const epi::Term& term : terms) list.push_back({term.frequency, term.coefficient});
        return list;
    }

    [[nodiscard]] std::vector<SpaceTerm> public_terms(const epi::SpaceSeries& series, std::size_t chain) const {
        std::vector<SpaceTerm> list(size());
        for (std::size_t j = 0; j < size(); ++j) {
            const epi::SpaceTerm term = series.term(chain, j);
            list[j] = {.frequency = term.frequency, .a = to_vector(term.a), .b = to_vector(term.b)};
        }
        return list;
    }

    const epi::TruncatedSeries& kept_;
    const epi::SpaceSeries* space_; ///< Null in the plane.
    std::size_t chain_;
    std::span<const epi::Term> terms_; ///< In space, these are the terms of x.
};

std::vector<Vector> tips_at(const ChainView& chain, const std::vector<double>& times, epi::Job& job) {
    std::vector<Vector> tips(times.size());
    std::atomic<std::size_t> done = 0;
    const std::size_t times_in_run = std::max<std::size_t>(1, epi::light_grain / chain.size());
    epi::parallel_for(times.size(), times_in_run, [&](std::size_t begin, std::size_t end) {
        job.report("Evaluating", static_cast<double>(done) / static_cast<double>(times.size()));
        for (std::size_t i = begin; i < end; ++i) tips[i] = chain.tip(times[i]);
        done += end - begin;
    });
    return tips;
}

} // namespace

Series::Series(State state) : state_(std::make_shared<const State>(std::move(state))) {}

bool Series::in_space() const {
    return state_->kept.in_space() != nullptr;
}

std::size_t Series::chain_count() const {
    return count_chains(state_->kept);
}

std::size_t Series::term_count(std::size_t chain) const {
    return ChainView(state_->kept, chain).size();
}

std::vector<Term> Series::terms(std::size_t chain) const {
    return with_public_errors([&] { return ChainView(state_->kept, chain).terms(); });
}

std::complex<double> Series::point(double time, std::size_t chain) const {
    const Vector tip = space_point(time, chain);
    return {tip[0], tip[1]};
}

std::vector<std::complex<double>> Series::points(const std::vector<double>& times, std::size_t chain,
                                                 const Callbacks& callbacks) const {
    const std::vector<Vector> tips = space_points(times, chain, callbacks);
    return with_public_errors([&] { return without_z(tips); });
}

std::vector<std::complex<double>> Series::joints(double time, std::size_t chain) const {
    return with_public_errors([&] { return without_z(space_joints(time, chain)); });
}

std::vector<SpaceTerm> Series::space_terms(std::size_t chain) const {
    return with_public_errors([&] { return ChainView(state_->kept, chain).space_terms(); });
}

Vector Series::space_point(double time, std::size_t chain) const {
    return with_public_errors([&] { return ChainView(state_->kept, chain).tip(time); });
}

std::vector<Vector> Series::space_points(const std::vector<double>& times, std::size_t chain,
                                         const Callbacks& callbacks) const {
    // The work shares the terms, since a callback may assign another series to this one.
    const std::shared_ptr<const State> state = state_;
    std::vector<Vector> tips;
    run_with_callbacks(callbacks, [&](epi::Job& job) { tips = tips_at(ChainView(state->kept, chain), times, job); });
    return tips;
}

std::vector<Vector> Series::space_joints(double time, std::size_t chain) const {
    return with_public_errors([&] { return ChainView(state_->kept, chain).joints(time); });
}

} // namespace epicycles
