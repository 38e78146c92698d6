#include "analysis/space_analysis.hpp"
#include "analysis/steps.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "series/ordering.hpp"
#include "series/reference.hpp"
#include "series/transform.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <array>

namespace epi {
namespace {

double span_of(Point3 step) {
    return length({length({step.x, step.y}), step.z});
}

/// One period at even steps of time.
struct SpaceSamples {
    std::vector<Point> level;
    std::vector<Point> height;
    std::vector<PenSpan> pen;

    void add(Point3 spot) {
        level.emplace_back(spot.x, spot.y);
        height.emplace_back(spot.z);
    }
};

/// Polylines in their order, and the travel between them.
struct SpaceTour {
    void append(const Polyline3& line, Colour colour) {
        extend(line.front());
        const double begin = along.back();
        for (const Point3& spot : line) extend(spot);
        if (along.back() > begin) pen.push_back({begin, along.back(), colour});
    }
    void extend(Point3 spot) {
        along.push_back(path.empty() ? 0 : along.back() + span_of(spot - path.back()));
        path.push_back(spot);
    }

    [[nodiscard]] SpaceSamples sampled(std::size_t count) const {
        SpaceSamples samples{.pen = pen};
        for (std::size_t p = 0, next = 1; p < count; ++p) {
            const double distance = along.back() * static_cast<double>(p) / static_cast<double>(count);
            while (next + 1 < along.size() && along[next] <= distance) ++next;
            const double step = along[next] - along[next - 1];
            samples.add(glm::mix(path[next - 1], path[next], step > 0 ? (distance - along[next - 1]) / step : 0));
        }
        for (PenSpan& span : samples.pen) span = {span.begin / along.back(), span.end / along.back(), span.colour};
        return samples;
    }

    Polyline3 path;
    std::vector<double> along;
    std::vector<PenSpan> pen; ///< in distances
};

void close_line(Polyline3& line, Closure closure, bool explicit_ends) {
    double longest = 0;
    for (std::size_t i = 1; i < line.size(); ++i) longest = std::max(longest, span_of(line[i] - line[i - 1]));
    const bool nearly = !explicit_ends && line.size() > 2 && span_of(line.back() - line.front()) <= 1.5 * longest;
    if (line.back() == line.front()) return;
    if (closure == Closure::line || (closure == Closure::automatic && nearly)) line.push_back(line.front());
    for (std::size_t i = line.size() - 1; closure == Closure::retrace && i-- > 0;) line.push_back(line[i]);
}

SpaceSamples formula_samples(const Formula& formula, std::size_t count, const Cancellation& cancellation) {
    const Formula heights{[&](double t) { return Point(formula.height ? formula.height(t) : 0); }, formula.begin,
                          formula.end};
    return {sample_formula(formula, count, cancellation).points,
            sample_formula(heights, count, cancellation).points,
            {PenSpan{}}};
}

SpaceSamples own_samples(std::span<const Polyline3> lines, bool listed) {
    std::vector<Stroke> strokes;
    for (const Polyline3& line : lines) strokes.push_back({std::vector<Point>(line.size())});
    SpaceSamples samples{.pen = own_points(strokes, true).pen};
    const bool repeats = !listed && lines.size() == 1 && lines[0].size() > 1 && lines[0].front() == lines[0].back();
    for (const Polyline3& line : lines)
        for (const Point3& spot : std::span(line).first(line.size() - (repeats ? 1 : 0))) samples.add(spot);
    return samples;
}

std::vector<SpaceSamples> sample_lines(std::vector<Polyline3> lines, const Drawing& drawing,
                                       const AnalysisSettings& recipe, double scale) {
    const CurveSettings& analysis = recipe.analysis;
    const bool own = analysis.samples == whole_count;
    const std::size_t each = analysis.split ? 1 : lines.size();
    std::vector<SpaceSamples> samples;
    std::vector<SpaceTour> tours;
    std::vector<double> lengths;
    for (std::size_t first = 0; first < lines.size(); first += each) {
        if (own) {
            samples.push_back(own_samples(std::span(lines).subspan(first, each), drawing.listed));
            continue;
        }
        SpaceTour& tour = tours.emplace_back();
        for (std::size_t index = first; index < first + each; ++index) {
            close_line(lines[index], analysis.closure, drawing.explicit_ends);
            tour.append(lines[index], index < drawing.strokes.size() ? drawing.strokes[index].colour : Colour{});
        }
        if (analysis.closure != Closure::jump) tour.extend(tour.path.front());
        lengths.push_back(tour.along.back() * scale);
    }
    for (std::size_t index = 0; const std::size_t count : sample_counts(lengths, recipe))
        samples.push_back(tours[index++].sampled(count));
    return samples;
}

Series axes_of(std::vector<SpaceSamples> samples, bool quaternion, Fft& fft, Job& job) {
    std::vector<std::vector<Point>> bins;
    std::size_t total = 0;
    for (SpaceSamples& curve : samples) {
        total += curve.level.size();
        bins.push_back(std::move(curve.level));
        bins.push_back(std::move(curve.height));
    }
    if (total > limits::space_terms)
        throw Error("more than the limit of {} terms in space", grouped(limits::space_terms));
    job.report("Transforming", 0.6);
    transform(bins, fft, job.cancellation);
    Series axes;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        (quaternion ? add_quaternion_terms : add_circles_in_space)(bins[2 * index], bins[2 * index + 1], axes);
        for (Chain& axis : std::span(axes.curves).last(axis_count)) axis.pen = samples[index].pen;
    }
    return axes;
}

/// The scene's mirror, scale, turn about the z axis, and move.
struct Placing {
    explicit Placing(const CurveSettings& analysis)
        : level(Affine::similarity(analysis.scale * std::polar(1.0, analysis.rotate * pi / 180), analysis.move) *
                Affine::scaling(1, analysis.flip_y ? -1 : 1)),
          rise(analysis.scale) {}

    void operator()(Point3& spot) const {
        const Point z = level({spot.x, spot.y});
        spot = {z.real(), z.imag(), rise * spot.z};
    }
    void operator()(Series& axes) const {
        for (std::size_t first = 0; first < axes.curves.size(); first += axis_count)
            for (std::size_t j = 0; j < axes.curves[first].terms.size(); ++j) {
                Point& x = axes.curves[first].terms[j].coefficient;
                Point& y = axes.curves[first + 1].terms[j].coefficient;
                const Point cosine = level.linear({x.real(), y.real()}) + (j == 0 ? level.offset : 0);
                const Point sine = level.linear({x.imag(), y.imag()});
                x = {cosine.real(), sine.real()};
                y = {cosine.imag(), sine.imag()};
                axes.curves[first + 2].terms[j].coefficient *= rise;
            }
    }

    Affine level;
    double rise;
};

/// All but the axes.
Space surroundings_of(const std::vector<Polyline3>& lines) {
    constexpr std::size_t most_points = 8192;
    Point3 low(infinity);
    Point3 high(-infinity);
    std::size_t points = 0;
    for (const Polyline3& line : lines) {
        points += line.size();
        for (const Point3& spot : line) std::tie(low, high) = std::pair(glm::min(low, spot), glm::max(high, spot));
    }
    Space space{.centre = low / 2.0 + high / 2.0, .radius = 1 / limits::coordinate};
    for (const Polyline3& line : lines) {
        for (const Point3& spot : line) space.radius = std::max(space.radius, span_of(spot - space.centre));
        Polyline3& thinned = space.source.emplace_back();
        for (std::size_t i = 0; i + 1 < line.size(); i += 1 + points / most_points) thinned.push_back(line[i]);
        thinned.push_back(line.back());
    }
    space.floor = low.z - 0.12 * space.radius;
    return space;
}

Analysed analyse_subject(Subject& subject, const AnalysisSettings& recipe, Fft& fft, Job& job) {
    const CurveSettings& analysis = recipe.analysis;
    Content& content = subject.content;
    const Placing placing(analysis);
    const std::vector<Polyline3> lines = polylines_of(content);
    Analysed result{.given_as_terms = !content.series.curves.empty(),
                    .jumps = content.formula || analysis.closure == Closure::jump};
    Series axes;
    if (result.given_as_terms) {
        axes = content.has_axes ? std::move(content.series) : laid_flat(content.series);
    } else if (content.formula && (analysis.closure == Closure::automatic || analysis.closure == Closure::jump)) {
        if (analysis.samples == whole_count) throw Error("a formula has no points of its own; give --samples a number");
        axes = axes_of(
            {formula_samples(*content.formula, sample_counts(std::array{0.0}, recipe).front(), job.cancellation)},
            analysis.quaternion, fft, job);
        result.model.start_angle = content.formula->begin / (content.formula->end - content.formula->begin);
    } else {
        const double scale = default_size.height / (2 * surroundings_of(lines).radius);
        axes = axes_of(sample_lines(lines, content.drawing, recipe, scale), analysis.quaternion, fft, job);
    }
    placing(axes);
    result.series = radii_of(axes);
    const bool keeps_order = result.given_as_terms && analysis.order == Ordering::automatic;
    for (std::size_t curve = 0; curve < result.series.curves.size() && !keeps_order; ++curve) {
        std::vector<Term>& radii = result.series.curves[curve].terms;
        const Permutation order(radii, analysis.order == Ordering::frequency ? Order::frequency : Order::radius,
                                job.cancellation);
        order.apply(radii);
        for (Chain& axis : std::span(axes.curves).subspan(axis_count * curve, axis_count)) order.apply(axis.terms);
    }

    std::vector<Polyline3> placed = lines;
    for (Polyline3& line : placed) std::ranges::for_each(line, placing);
    Model& model = result.model;
    Space& space = model.space.emplace(surroundings_of(placed));
    space.axes = std::make_shared<const Series>(std::move(axes));
    space.angles = subject.angles;
    model.bounds.add_disc({}, 0.93 * space.radius);
    model.default_terms = result.given_as_terms || analysis.samples == whole_count ? whole_count : automatic_count;
    model.resampled = !result.given_as_terms && analysis.samples == automatic_count;
    model.jumps_back = result.jumps && span_of(placed.back().back() - placed.front().front()) > 0.04 * space.radius;
    return result;
}

} // namespace

bool is_in_space(const Content& content, const CurveSettings& analysis) {
    return analysis.reading.space || analysis.quaternion || content.has_axes ||
           (content.formula && content.formula->height) ||
           std::ranges::any_of(content.drawing.strokes, [](const Stroke& stroke) { return !stroke.heights.empty(); });
}

std::vector<Polyline3> polylines_of(const Content& content) {
    std::vector<Polyline3> lines;
    if (content.has_axes) {
        for (std::size_t index = 0; const Stroke& axis : strokes_of(content)) {
            if (index % axis_count == 0) lines.emplace_back(4097);
            for (std::size_t p = 0; p < lines.back().size(); ++p)
                lines.back()[p][static_cast<int>(index % axis_count)] = axis.points[p % 4096].real();
            ++index;
        }
        return lines;
    }
    const std::vector<Stroke> strokes = strokes_of(content);
    const double flatness = 2e-5 * Drawing{strokes}.bounds().size();
    for (const Stroke& stroke : strokes) {
        Polyline3& line = lines.emplace_back();
        for (const Point z : stroke.flattened(flatness))
            line.emplace_back(z.real(), z.imag(),
                              line.size() < stroke.heights.size() ? stroke.heights[line.size()] : 0);
    }
    const auto& formula = content.formula;
    for (std::size_t p = 0; formula && formula->height && p < lines.back().size(); ++p) {
        const double share = std::min(static_cast<double>(p) / static_cast<double>(lines.back().size() - 1), 1 - 1e-15);
        lines.back()[p].z = formula->height(std::lerp(formula->begin, formula->end, share));
    }
    std::erase_if(lines, [](const Polyline3& line) { return line.empty(); });
    return lines;
}

Analysed analyse_in_space(Subject subject, const Source& source, const AnalysisSettings& recipe, Fft& fft, Job& job) {
    const CurveSettings& analysis = recipe.analysis;
    const Content& content = subject.content;
    if (analysis.method != Method::fft || analysis.frequencies != Frequencies::signed_)
        throw UsageError("--method and --frequencies are for curves in the plane");
    if (!is_in_space(content, {})) job.warnings.add(source.label() + ": it has no z, so it lies flat");
    if (analysis.quaternion && content.has_axes)
        job.warnings.add(source.label() + ": its terms are shown as they are, whatever --quaternion says");
    try {
        return analyse_subject(subject, recipe, fft, job);
    } catch (const Error& fault) {
        throw Error("{}: {}", source.label(), fault.what());
    }
}

} // namespace epi
