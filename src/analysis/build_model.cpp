#include "analysis/build_model.hpp"

#include "analysis/combining.hpp"
#include "analysis/space_analysis.hpp"
#include "analysis/subject.hpp"
#include "analysis/term_counts.hpp"
#include "analysis/video_tracer.hpp"
#include "base/limits.hpp"
#include "system/profiler.hpp"

namespace epi {
namespace {

/// The series of one of the two curves that are to be combined.
PlaneCurve analyse_operand(const Source& source, const AnalysisSettings& settings, Fft& fft, Job& job) {
    Subject subject = load_subject(source, settings.curve, job);
    if (is_in_space(subject.content, settings.curve))
        throw Error("--{} is for curves in the plane", name_of(settings.curve.second.value().combination));
    return naming_source(source, [&] { return analyse_in_plane(std::move(subject), settings, fft, job); });
}

ModelDraft analyse_two_curves(const AnalysisSettings& settings, Fft& fft, Job& job) {
    PlaneCurve first = analyse_operand(settings.curve.source, settings, fft, job);
    PlaneCurve second = analyse_operand(settings.curve.second.value().source, settings, fft, job);
    return draft_of(combine(std::move(first), std::move(second), settings.curve, job.cancellation));
}

ModelDraft analyse_one_curve(const AnalysisSettings& settings, Fft& fft, Job& job) {
    Subject subject = load_subject(settings.curve.source, settings.curve, job);
    return naming_source(settings.curve.source, [&] {
        if (is_in_space(subject.content, settings.curve))
            return analyse_in_space(std::move(subject), settings, fft, job);
        PlaneCurve curve = analyse_in_plane(std::move(subject), settings, fft, job);
        curve.place(similarity_of(settings.curve));
        return draft_of(std::move(curve));
    });
}

} // namespace

std::shared_ptr<const Model> build_model(const AnalysisSettings& settings, Fft& fft, Job& job) {
    const ProfileSpan span(fft.profiler(), "analyse");
    const ProfiledProgress steps(fft.profiler(), job.progress);
    const CurveSettings& curve = settings.curve;
    if (video_of(curve.source) != nullptr)
        return VideoTracer(settings, fft, VideoTracer::Pace::live).model_at(curve.reading.page - 1, job);
    ModelDraft draft = curve.second ? analyse_two_curves(settings, fft, job) : analyse_one_curve(settings, fft, job);
    if (!(draft.model.bounds.size() <= 4 * limits::coordinate))
        throw InputError("{}: the curve is larger than the limit of {}", source_label(curve.source),
                         limits::coordinate);
    job.report("Choosing terms", 0.9);
    return std::make_shared<const Model>(choose_term_counts(std::move(draft), settings, job.cancellation));
}

} // namespace epi
