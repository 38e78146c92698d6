#include "picture/curve_lines.hpp"
#include "picture/line_sets.hpp"
#include "series/morph.hpp"

#include <cmath>
#include <vector>

namespace epi {
namespace {

constexpr double dropped_px = 0.06;

} // namespace

double CurveLines::scale_served(const SeriesTraces& traces) {
    return dropped_px / traces.tolerance();
}

std::shared_ptr<const SeriesTraces> CurveLines::traces(const std::shared_ptr<const Series>& series, std::size_t count,
                                                       double scale, Patience patience) {
    const double tolerance = dropped_px / std::exp2(std::ceil(std::log2(scale)));
    const std::tuple key(Identity(series), count, tolerance);
    const auto& traces = traces_.get(
        key, patience, [=](const auto& previous) { return SeriesTraces(series, count, tolerance, previous.get()); });
    traces_settled_ = traces_.holds(key);
    lines_settled_ = true;
    return traces;
}

std::shared_ptr<const LineSet> CurveLines::lines(const std::shared_ptr<const SeriesTraces>& traces,
                                                 const std::shared_ptr<const SeriesTraces>& target, double blend,
                                                 const View& view, const LineStyle& style, Patience patience) {
    const View rounded = rounded_view(view);
    const std::tuple key(Identity(traces), Identity(target), target ? blend : 0, rounded, style);
    const auto& lines = lines_.get(key, target ? Patience::wait : patience, [=](const auto& /*previous*/) {
        LineSetBuilder builder(rounded, style.ground);
        const auto add = [&](const Traceable& curve, const std::vector<PenSpan>& pen) {
            builder.add_curve(curve, style.travel ? with_travel(pen) : pen,
                              1 / static_cast<double>(traces->series()->curves.size()));
        };
        const std::vector<Chain>& curves = traces->series()->curves;
        if (target)
            add(BlendedTrace((*traces)[0], (*target)[0], blend),
                blend_pens(curves[0].pen, target->series()->curves[0].pen, blend, Colour::hex(0xffc56e)));
        else
            for (std::size_t curve = 0; curve < curves.size(); ++curve) add((*traces)[curve], curves[curve].pen);
        return builder.finish();
    });
    lines_settled_ = lines_.holds(key);
    return lines;
}

} // namespace epi
