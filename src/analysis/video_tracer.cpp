#include "analysis/video_tracer.hpp"
#include "analysis/steps.hpp"
#include "base/limits.hpp"
#include "curve/following.hpp"
#include "curve/routing.hpp"
#include "system/parallel.hpp"
#include "tracing/tracing.hpp"

#include <algorithm>
#include <array>

namespace epi {
namespace {

constexpr std::size_t usual_samples = 8192; // of a frame's chain; an eighth as many for a stroke's own

/// A threshold would find shapes even in the noise of a plain frame.
bool is_blank(const Image& image) {
    constexpr int least_contrast = 24;
    for (std::size_t at = 4; at < image.bytes.size(); ++at)
        if (std::abs(image.bytes[at] - image.bytes[at % 4]) > least_contrast) return false;
    return true;
}

Drawing lines_in(Image image, const ReadOptions& options) {
    if (is_blank(image)) return {};
    Job unheard;
    std::vector<Stroke> strokes = trace_lines({std::move(image)}, options.trace, unheard).drawing.strokes;
    for (Stroke& stroke : strokes) stroke = {stroke.flattened(0.05), {}, stroke.colour};
    std::erase_if(strokes, [](const Stroke& stroke) { return !(stroke.bounds().size() > 0); });
    std::ranges::stable_sort(strokes, std::greater<>(), [](const Stroke& stroke) { return stroke.points.size(); });
    strokes.resize(std::min(strokes.size(), limits::video_strokes));
    return {std::move(strokes)};
}

} // namespace

VideoTracer::VideoTracer(const AnalysisSettings& recipe, Fft& fft, Pace pace)
    : recipe_(recipe), film_(recipe.analysis.source.film), fft_(fft), pace_(pace) {
    CurveSettings& analysis = recipe_.analysis;
    if (analysis.combination != Combination::none || analysis.reading.space)
        throw UsageError("a video cannot be combined with another curve, or drawn in space");
    analysis.keep_order = true;
    if (analysis.samples == automatic_count || analysis.samples == whole_count)
        analysis.samples = std::max(recipe.least_samples, analysis.split ? usual_samples / 8 : usual_samples);
}

/// Once for the whole film, since a choice for each frame would flicker.
void VideoTracer::choose_tracing(Job& job) {
    ReadOptions& reading = recipe_.analysis.reading;
    if (reading.trace.method != Tracing::automatic) return;
    Tracing way = Tracing::outline;
    for (const std::size_t quarter : {2U, 1U, 3U}) {
        const Raster frame{VideoReader(*film_, film_->frames * quarter / 4).next()};
        if (is_blank(frame.image)) continue;
        way = trace_lines(frame, reading.trace, job).quick_way;
        break;
    }
    reading.trace.method = way;
}

std::vector<Drawing> VideoTracer::trace(std::size_t count, const Cancellation& cancellation) {
    std::vector<Image> images;
    for (; reader_ && images.size() < count; ++next_) images.push_back(reader_->next());
    std::vector<Drawing> drawings = parallel_runs(images.size(), 1, [&](std::size_t index, std::size_t /*end*/) {
        cancellation.check();
        return lines_in(std::move(images[index]), recipe_.analysis.reading);
    });
    for (Drawing& drawing : drawings) {
        if (drawing.strokes.empty()) continue;
        if (earlier_.empty())
            route(drawing, cancellation);
        else
            follow_strokes(drawing.strokes, earlier_);
        earlier_ = drawing.strokes;
    }
    return drawings;
}

void VideoTracer::transform(std::vector<Drawing> drawings, const Cancellation& cancellation) {
    const CurveSettings& analysis = recipe_.analysis;
    const Affine placing =
        Affine::similarity(analysis.scale * std::polar(1.0, analysis.rotate * pi / 180), analysis.move) *
        Affine::scaling(1, analysis.flip_y ? -1 : 1);
    // The frame fills the picture, which a drawing does not.
    const Point middle = Point(film_->size.width, -film_->size.height) / 2.0;
    Model blank{.of_film = true,
                .default_terms = std::max<std::size_t>(2, analysis.samples / 2),
                .resampled = true,
                .period_seconds = film_->seconds()};
    for (const Point corner : {middle, -middle, std::conj(middle), -std::conj(middle)})
        blank.bounds.add(placing(middle + fitted_share * corner));

    Job unheard;
    std::vector<Samples> samples;
    std::vector<std::size_t> ends;
    for (Drawing& drawing : drawings) {
        cancellation.check();
        drawing.transform(placing);
        if (drawing.strokes.empty())
            samples.push_back({std::vector<Point>(analysis.samples)});
        else
            std::ranges::move(sample_drawing(drawing, false, recipe_, unheard), std::back_inserter(samples));
        ends.push_back(samples.size());
    }
    std::vector<Chain> chains = transform_samples(std::move(samples), analysis, fft_, unheard).curves;
    for (std::size_t index = 0, chain = 0; index < drawings.size(); ++index) {
        Series series;
        for (; chain < ends[index]; ++chain) series.curves.push_back(std::move(chains[chain]));
        Model model = blank;
        model.strokes = std::move(drawings[index].strokes);
        model.blank = model.strokes.empty();
        AnalysisSettings each = recipe_;
        each.chooses_each = each.tolerance.has_value();
        cut_each_chain(each, series, model, unheard);
        model.series = std::make_shared<const Series>(std::move(series));
        models_.push_back(std::make_shared<const Model>(std::move(model)));
    }
}

std::shared_ptr<const Model> VideoTracer::model_at(std::size_t frame, Job& job) try {
    constexpr std::size_t batch_samples = std::size_t{1} << 17;
    constexpr std::size_t most_passed = 60; // before seeking is quicker
    if (frame >= film_->frames) throw Error("it has only {} frames", film_->frames);
    if (frame < next_ && next_ - frame <= models_.size()) return models_[models_.size() - (next_ - frame)];
    choose_tracing(job);
    const bool live = pace_ == Pace::live;
    if (!reader_ || frame < next_ || (live && frame > next_ + most_passed)) {
        next_ = live ? frame : 0;
        reader_.emplace(*film_, next_);
        if (!live) earlier_.clear();
    }
    for (; live && next_ < frame; ++next_) reader_->next();
    models_.clear();
    const std::size_t batch = live ? 1 : std::clamp<std::size_t>(batch_samples / recipe_.analysis.samples, 1, 32);
    std::vector<Drawing> drawings;
    while (next_ <= frame) drawings = trace(std::min(batch, film_->frames - next_), job.cancellation);
    transform(std::move(drawings), job.cancellation);
    return model_at(frame, job);
} catch (const Error& fault) {
    throw Error("{}: {}", recipe_.analysis.source.label(), fault.what());
}

} // namespace epi
