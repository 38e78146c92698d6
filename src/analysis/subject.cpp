#include "analysis/subject.hpp"

#include "analysis/source_sampling.hpp"
#include "base/overloaded.hpp"
#include "curve/point_cloud.hpp"
#include "formats/formula.hpp"
#include "formats/media/video.hpp"
#include "series/reference.hpp"
#include "series/space.hpp"
#include "tracing/tracing.hpp"
#include "vector/typesetting.hpp"

namespace epi {
namespace {

constexpr std::size_t points_on_formula = 16384;
constexpr std::size_t points_on_series = 4096;

Content trace_video_frame(const Video& video, const ReadOptions& reading, Job& job) {
    if (reading.page > video.frames) throw Error("it has only {} frames", video.frames);
    const Raster frame{VideoReader(video, reading.page - 1).next()};
    TraceOptions options = reading.trace;
    if (options.method == Tracing::automatic) options.method = Tracing::shapes;
    if (options.crop) options.crop = video.decoded_crop(*options.crop);
    return trace_picture(frame, options, job);
}

Content parse_formula_source(const FormulaSource& source, Interval range) {
    if (range.from == range.to) throw UsageError("--range: the two ends must differ");
    return parse_formula(source.formula, range.from, range.to);
}

Subject read_subject(const Source& source, const CurveSettings& settings, Job& job) {
    const ReadOptions& reading = settings.reading;
    return match(
        source, [&](const PresetSource& preset) { return make_preset(preset.name, reading.trace, job); },
        [&](const FileSource& file) { return Subject{read_content(*file.bytes, reading, job, file.name)}; },
        [&](const VideoSource& video) { return Subject{trace_video_frame(*video.video, reading, job)}; },
        [&](const TextSource& text) { return Subject{typeset_text(text.text, settings.font, job, reading.hidden)}; },
        [&](const FormulaSource& formula) { return Subject{parse_formula_source(formula, settings.range)}; },
        [](const DrawnSource& drawn) { return Subject{*drawn.drawing}; },
        [](const TermsSource& terms) { return Subject{*terms.series}; });
}

Stroke stroke_of(const Formula& formula, bool with_z) {
    constexpr double closing_gap = 1e-9; // of the curve's size
    Samples samples = sample_formula(formula, points_on_formula, with_z, {});
    Stroke stroke{.points = std::move(samples.points), .heights = std::move(samples.heights)};
    const bool closes = length(samples.end - stroke.points.front()) < closing_gap * stroke.bounds().size();
    stroke.points.push_back(closes ? stroke.points.front() : samples.end);
    if (with_z) stroke.heights.push_back(formula.height ? formula.height(last_t_of(formula)) : 0);
    return stroke;
}

std::vector<Stroke> strokes_of(const Series& series) {
    std::vector<Stroke> strokes;
    for (const Chain& chain : series.curves) {
        strokes.push_back({.points = evaluate_period(chain.terms, points_on_series)});
        strokes.back().close();
    }
    return strokes;
}

std::vector<Stroke> strokes_of(const SpaceSeries& series) {
    std::vector<Stroke> strokes;
    for (std::size_t chain = 0; chain < series.chain_count(); ++chain) {
        const auto axes = series.axes_of(chain);
        const std::vector<Point> x = evaluate_period(axes[0].terms, points_on_series);
        const std::vector<Point> y = evaluate_period(axes[1].terms, points_on_series);
        const std::vector<Point> z = evaluate_period(axes[2].terms, points_on_series);
        Stroke& stroke = strokes.emplace_back();
        for (std::size_t i = 0; i < points_on_series; ++i) {
            stroke.points.emplace_back(x[i].real(), y[i].real());
            stroke.heights.push_back(z[i].real());
        }
        stroke.extend_to_point_of(stroke, 0);
    }
    return strokes;
}

std::vector<Stroke> strokes_of(const Content& content, bool with_z) {
    return match(
        content, [](const Drawing& drawing) { return drawing.strokes; },
        [&](const Formula& formula) { return std::vector{stroke_of(formula, with_z)}; },
        [](const Series& series) { return strokes_of(series); },
        [](const SpaceSeries& series) { return strokes_of(series); });
}

void join_if_unordered(Drawing& drawing, const Source& source, const CurveSettings& settings, Job& job) {
    if (settings.reading.unordered) {
        job.report("Joining points", 0.25);
        drawing = joined_by_tour(drawing, job.cancellation);
    } else if (std::holds_alternative<FileSource>(source) && !settings.samples.is_all() && seems_unordered(drawing)) {
        job.warnings.add("its steps are far longer than the spacing of its points; if they have no order, --unordered "
                         "joins them by a short tour");
    }
}

void warn_of_ignored_reading(const Content& content, const ReadOptions& reading, Warnings& warnings) {
    const auto* const drawing = std::get_if<Drawing>(&content);
    if (reading.unordered && drawing == nullptr) warnings.add("--unordered is ignored: it has no points of its own");
    const TraceOptions& trace = reading.trace;
    const bool is_picture = drawing != nullptr && (drawing->artwork.picture || reading.unordered);
    if (!is_picture && (trace.crop || trace.detail || trace.vignette || trace.method == Tracing::tour))
        warnings.add("--crop, --detail, --vignette and --trace tour are ignored: it is not a picture");
}

} // namespace

Subject load_subject(const Source& source, const CurveSettings& settings, Job& job) {
    const Warnings::About about(job.warnings, source_label(source));
    return naming_source(source, [&] {
        Subject subject = read_subject(source, settings, job);
        // A preset is known to be sound, and may be too large to check quickly.
        if (!std::holds_alternative<PresetSource>(source)) check_content(subject.content);
        if (auto* const drawing = std::get_if<Drawing>(&subject.content))
            join_if_unordered(*drawing, source, settings, job);
        warn_of_ignored_reading(subject.content, settings.reading, job.warnings);
        return subject;
    });
}

bool has_z(const Content& content) {
    return match(
        content, [](const Drawing& drawing) { return drawing.in_space(); },
        [](const Formula& formula) { return static_cast<bool>(formula.height); },
        [](const Series& /*series*/) { return false; }, [](const SpaceSeries& /*series*/) { return true; });
}

bool is_in_space(const Content& content, const CurveSettings& settings) {
    return settings.reading.space || settings.quaternion || has_z(content);
}

std::vector<Stroke> strokes_in_plane(const Content& content) {
    return strokes_of(content, false);
}

std::vector<Stroke> strokes_in_space(const Content& content) {
    Drawing drawing{.strokes = strokes_of(content, true)};
    const double tolerance = polyline_flatness * drawing.bounds().size();
    std::erase_if(drawing.strokes, [](const Stroke& stroke) { return stroke.points.empty(); });
    for (Stroke& stroke : drawing.strokes) {
        stroke.points = stroke.flattened(tolerance);
        stroke.bends.clear();
        stroke.heights.resize(stroke.points.size());
    }
    return std::move(drawing.strokes);
}

} // namespace epi
