// The difference between the whole series and the drawn one is itself a series, the residual. Parseval's theorem gives
// its root mean square from its terms, and an inverse FFT gives its values, among which the greatest is found.

#include "analysis/model_error.hpp"

#include "base/overloaded.hpp"
#include "series/morph.hpp"
#include "series/native_fft.hpp"
#include "series/space.hpp"
#include "series/synthesis.hpp"
#include "system/parallel.hpp"

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

/// The terms of `whole` less the first `kept` of them, as smoothing leaves those.
class Residual {
public:
    /// `whole` must outlive this.
    Residual(const Chain& whole, std::size_t kept, Smoothing smoothing) : terms_(whole.after(kept)) {
        if (smoothing == Smoothing::none) return;
        storage_ = whole.terms;
        const Chain drawn = smooth(whole, kept, smoothing);
        for (std::size_t i = 0; i < drawn.terms.size(); ++i) storage_[i].coefficient -= drawn.terms[i].coefficient;
        terms_ = storage_;
    }
    Residual(const Residual&) = delete;
    Residual& operator=(const Residual&) = delete;
    ~Residual() = default;

    [[nodiscard]] std::span<const Term> terms() const { return terms_; }

private:
    std::vector<Term> storage_;
    std::span<const Term> terms_;
};

/// What is to be measured. The greatest error costs an inverse FFT, and is 0 when it is not wanted.
struct ErrorRequest {
    Truncation truncation;
    bool wants_greatest = false;
    const Cancellation& cancellation;
};

TruncationError error_in_plane(const PlaneGeometry& plane, std::size_t index, const ErrorRequest& request) {
    const Truncation& truncation = request.truncation;
    const Chain* whole = &plane.uncut->curves[index];
    Chain blended;
    if (const auto target = plane.morph_target()) {
        blended.terms = blend_terms(*whole, target->curves.front(), whole->terms.size(), truncation.blend);
        whole = &blended;
    }
    const std::size_t kept = plane.series->curves[index].first(truncation.terms).size();
    const Residual residual(*whole, kept, truncation.smoothing);
    if (!request.wants_greatest) return {.rms = root_mean_square(residual.terms())};
    return error_of_dropping(residual.terms(), whole->terms.size(), request.cancellation);
}

/// In space, an axis is only the real part of its terms, so the terms of k and -k are not independent. The residual is
/// therefore evaluated on the grid of times, and both errors are measured there.
TruncationError error_in_space(const SpaceGeometry& space, std::size_t index, const ErrorRequest& request) {
    const std::size_t kept = std::min(request.truncation.terms, space.series.term_count(index));
    const std::size_t grid = error_grid_size(space.uncut.term_count(index));
    std::vector<Point3> errors(grid);
    NativeFft fft;
    for (int axis = 0; axis < Point3::length(); ++axis) {
        const Residual residual(space.uncut.axes_of(index)[axis], kept, request.truncation.smoothing);
        const std::vector<Point> values = synthesize(residual.terms(), grid, fft, request.cancellation);
        for (std::size_t i = 0; i < grid; ++i) errors[i][axis] = values[i].real();
    }
    double greatest = 0;
    for (const Point3& error : errors) greatest = std::max(greatest, length(error));
    if (greatest == 0) return {};
    // Dividing by the greatest keeps the squares from overflowing.
    double sum = 0;
    for (const Point3& error : errors) sum += glm::dot(error / greatest, error / greatest);
    return {.rms = greatest * std::sqrt(sum / static_cast<double>(grid)), .greatest = greatest};
}

TruncationError worst_error(const Model& model, const ErrorRequest& request) {
    return worst_of(parallel_runs(model.chain_count(), 1, [&](std::size_t index, std::size_t /*end*/) {
        return match(
            model.geometry, [&](const PlaneGeometry& plane) { return error_in_plane(plane, index, request); },
            [&](const SpaceGeometry& space) { return error_in_space(space, index, request); });
    }));
}

} // namespace

double rms_error(const Model& model, const Truncation& truncation) {
    return worst_error(model, {.truncation = truncation, .wants_greatest = false, .cancellation = {}}).rms;
}

TruncationError truncation_error(const Model& model, const Truncation& truncation, const Cancellation& cancellation) {
    return worst_error(model, {.truncation = truncation, .wants_greatest = true, .cancellation = cancellation});
}

Model uncut_model(const Model& model) {
    Model whole = model;
    match(
        whole.geometry, [](PlaneGeometry& plane) { plane.series = plane.uncut; },
        [](SpaceGeometry& space) {
            space.series = space.uncut;
            space.radii = std::make_shared<const Series>(radii_of(space.uncut));
        });
    return whole;
}

} // namespace epi
