#include "export/tables/sampled_strokes.hpp"

#include "analysis/jump.hpp"
#include "base/overloaded.hpp"
#include "series/native_fft.hpp"
#include "series/transform.hpp"

#include <cmath>

namespace epi {
namespace {

constexpr std::size_t usual_point_count = 2048;

/// The sum of the terms at `count` even times, for any count. Terms whose frequencies are equal modulo the count cannot
/// be told apart at those times, so they are added up, and one transform gives all the points.
std::vector<Point> values_of(std::span<const Term> terms, std::size_t count) {
    std::vector<Point> values(count);
    const auto modulus = static_cast<std::int64_t>(count);
    // The forward transform serves as the inverse if the frequencies are negated and its division by the count is
    // undone.
    for (const Term& term : terms.subspan(1)) {
        const auto bin = static_cast<std::size_t>((modulus - term.frequency % modulus) % modulus);
        values[bin] += term.coefficient * static_cast<double>(count);
    }
    NativeFft fft;
    transform({&values, 1}, fft, {});
    // The constant is added last, so that a small curve far from the origin keeps its shape.
    for (Point& value : values) value += terms.front().coefficient;
    return values;
}

/// The points of one period of a chain. z is 0 in the plane.
struct SampledChain {
    std::vector<Point3> points;
    std::span<const PenSpan> pen;
};

SampledChain sample_chain(const TruncatedSeries& kept, std::size_t index, std::size_t count) {
    SampledChain sampled{.points = std::vector<Point3>(count)};
    match(
        kept.series,
        [&](const std::shared_ptr<const Series>& series) {
            const std::vector<Point> values = values_of(series->curves[index].first(kept.count), count);
            for (std::size_t i = 0; i < count; ++i) sampled.points[i] = {values[i].real(), values[i].imag(), 0};
            sampled.pen = series->curves[index].pen;
        },
        [&](const SpaceSeries& series) {
            for (int axis = 0; axis < Point3::length(); ++axis) {
                const std::vector<Point> values = values_of(series.axes_of(index)[axis].first(kept.count), count);
                for (std::size_t i = 0; i < count; ++i) sampled.points[i][axis] = values[i].real();
            }
            sampled.pen = series.pen(index);
        });
    return sampled;
}

} // namespace

void for_each_stroke(const ExportRequest& request, const StrokeUser& use) {
    const TruncatedSeries kept = truncated_series(request.snapshot());
    const std::size_t count = request.options.point_count.value_or(usual_point_count);
    const double jump_time = time_in_jump(*request.model, request.scene, kept.count);
    std::size_t stroke = 0;
    std::size_t missed = 0;
    for (std::size_t index = 0; index < request.model->chain_count(); ++index) {
        request.job.cancellation.check();
        SampledChain chain = sample_chain(kept, index, count);
        chain.points.push_back(chain.points.front()); // A stroke may end at time 1.
        for (const PenSpan& span : without_jump({chain.pen.begin(), chain.pen.end()}, jump_time)) {
            const auto first = static_cast<std::size_t>(std::ceil(span.begin * static_cast<double>(count)));
            const auto last = std::min(count, static_cast<std::size_t>(span.end * static_cast<double>(count)));
            if (first > last) {
                ++missed;
                continue;
            }
            use(stroke, std::span(chain.points).subspan(first, last + 1 - first));
            ++stroke;
        }
    }
    if (missed > 0)
        request.job.warnings.add(
            fmt::format("{} of the strokes fell between the points; a greater --count keeps them", missed));
}

} // namespace epi
