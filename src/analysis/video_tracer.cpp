// Frames come from ffmpeg in batches. The frames of a batch are traced on all cores. Then each frame's strokes are
// given the order, directions and starting points of the frame before, so that the chain does not leap between frames.
// Last, the whole batch is transformed at once. Each frame is then an ordinary model.

#include "analysis/video_tracer.hpp"

#include "analysis/coefficients.hpp"
#include "analysis/placing.hpp"
#include "analysis/source_sampling.hpp"
#include "analysis/subject.hpp"
#include "analysis/term_counts.hpp"
#include "base/invariant.hpp"
#include "base/limits.hpp"
#include "curve/matching.hpp"
#include "curve/routing.hpp"
#include "system/parallel.hpp"
#include "tracing/cropping.hpp"
#include "tracing/tracing.hpp"

#include <algorithm>
#include <iterator>

namespace epi {
namespace {

/// True for a frame of one colour. A threshold would find shapes even in the noise of such a frame.
bool is_blank(const Image& image) {
    constexpr int least_contrast = 24;
    // Each byte is compared with the same channel of the first pixel.
    for (std::size_t at = 4; at < image.bytes.size(); ++at)
        if (std::abs(image.bytes[at] - image.bytes[at % 4]) > least_contrast) return false;
    return true;
}

/// The part of a frame that is traced.
CroppedRaster traced_part(Image frame, const TraceOptions& options) {
    Raster whole{std::move(frame)};
    return options.crop ? cropped(whole, *options.crop) : CroppedRaster{.raster = std::move(whole)};
}

/// The lines of one frame as polylines. If there are too many, those with the fewest points are dropped.
Drawing trace_frame(Image image, const TraceOptions& options) {
    constexpr double flatness = 0.05; // pixels
    const CroppedRaster part = traced_part(std::move(image), options);
    if (is_blank(part.raster.image)) return {};
    Job quiet;
    Drawing drawing = trace_lines(part.raster, options, quiet).drawing;
    if (options.crop) drawing.transform(part.to_whole);
    std::vector<Stroke> strokes = std::move(drawing.strokes);
    for (Stroke& stroke : strokes) stroke = {.points = stroke.flattened(flatness), .colour = stroke.colour};
    std::erase_if(strokes, [](const Stroke& stroke) { return !(stroke.bounds().size() > 0); });
    std::ranges::stable_sort(strokes, std::greater<>(), [](const Stroke& stroke) { return stroke.points.size(); });
    strokes.resize(std::min(strokes.size(), limits::video_strokes));
    return {.strokes = std::move(strokes)};
}

/// The bounds with which a fitted view shows just this part of the frame. They leave out the margin that fitting adds.
Box bounds_of_frame(const Crop& part, const Affine& placing) {
    const Point half = Point(part.width, -part.height) / 2.0;
    const Point middle = Point(part.left, -part.top) + half;
    Box bounds;
    for (const Point corner : {half, -half, std::conj(half), -std::conj(half)})
        bounds.add(placing(middle + fitted_share * corner));
    return bounds;
}

} // namespace

VideoTracer::VideoTracer(const AnalysisSettings& settings, Fft& fft, Pace pace)
    : settings_(settings), fft_(fft), pace_(pace) {
    constexpr std::size_t samples_for_frame = 8192;
    constexpr std::size_t samples_for_stroke = 1024;
    CurveSettings& curve = settings_.curve;
    assert_that(video_of(curve.source) != nullptr, "a video tracer's source is a video");
    if (curve.second || curve.reading.space)
        throw UsageError("a video cannot be combined with another curve, or drawn in space");
    // Every chain has the same length, so that a batch needs one FFT plan.
    const std::size_t usual = curve.split ? samples_for_stroke : samples_for_frame;
    samples_ = curve.samples.number().value_or(std::max(settings.least_samples, usual));
    curve.samples = Count(samples_);
    curve.keep_order = true;
    if (std::optional<Crop>& crop = curve.reading.trace.crop)
        crop = naming_source(curve.source, [&] { return video().decoded_crop(*crop); });
    settings_.tolerance_is_per_chain = settings_.tolerance.has_value();
}

// The method is chosen once for the whole video, because a choice for each frame would flicker.
void VideoTracer::choose_tracing_method(Job& job) {
    TraceOptions& options = settings_.curve.reading.trace;
    if (options.method == Tracing::tour) {
        // Every scene's first model comes from a live tracer, so a recording need not say this again.
        if (pace_ == Pace::live) job.warnings.add("a video is traced by its edges, and not as a tour");
        options.method = Tracing::photo;
    }
    if (options.method != Tracing::automatic && options.method != Tracing::shapes) return;
    options.method = Tracing::shapes;
    for (const std::size_t quarter : {2U, 1U, 3U}) {
        const Raster frame = traced_part(VideoReader(video(), video().frames * quarter / 4).next(), options).raster;
        if (is_blank(frame.image)) continue;
        options.method = trace_lines(frame, options, job).method_for_similar;
        return;
    }
    options.method = Tracing::outline;
}

void VideoTracer::seek(std::size_t frame) {
    constexpr std::size_t most_skipped = 60; // Beyond this, starting the decoder again is quicker.
    const bool live = pace_ == Pace::live;
    if (!reader_ || frame < next_frame_ || (live && frame > next_frame_ + most_skipped)) {
        next_frame_ = live ? frame : 0;
        reader_.emplace(video(), next_frame_);
        if (!live) earlier_strokes_.clear();
    }
    if (!live) return;
    for (; next_frame_ < frame; ++next_frame_) reader_->next();
}

std::vector<Drawing> VideoTracer::trace_next_frames(std::size_t count, const Cancellation& cancellation) {
    std::vector<Image> images;
    for (; images.size() < count; ++next_frame_) images.push_back(reader_.value().next());
    std::vector<Drawing> drawings = parallel_runs(images.size(), 1, [&](std::size_t index, std::size_t /*end*/) {
        cancellation.check();
        return trace_frame(std::move(images[index]), settings_.curve.reading.trace);
    });
    for (Drawing& drawing : drawings) {
        if (drawing.strokes.empty()) continue;
        if (earlier_strokes_.empty())
            route(drawing, cancellation);
        else
            match_strokes(drawing.strokes, earlier_strokes_);
        earlier_strokes_ = drawing.strokes;
    }
    return drawings;
}

Model VideoTracer::model_of(Series series, std::vector<Stroke> strokes) const {
    const auto shared = std::make_shared<const Series>(std::move(series));
    const Crop whole{.width = video().size.width, .height = video().size.height};
    const Crop part = settings_.curve.reading.trace.crop.value_or(whole);
    Model model{.geometry = PlaneGeometry{.series = shared,
                                          .uncut = shared,
                                          .source = {.strokes = std::move(strokes)},
                                          .kind = VideoFrame{}},
                .origin = {.resampled = true, .period_seconds = video().seconds()},
                .bounds = bounds_of_frame(part, Placing(settings_.curve).in_plane()),
                .default_terms = std::max<std::size_t>(2, samples_ / 2)};
    cut_each_chain(model, settings_, {});
    return model;
}

std::vector<std::shared_ptr<const Model>> VideoTracer::models_of(std::vector<Drawing> drawings,
                                                                 const Cancellation& cancellation) {
    const Placing placing(settings_.curve);
    Job quiet; // A recording shows its own progress, not that of each frame's steps.
    std::vector<Samples> samples;
    std::vector<std::size_t> chain_counts;
    for (Drawing& drawing : drawings) {
        cancellation.check();
        drawing.transform(placing.in_plane());
        // A blank frame gets one chain of zeroes.
        std::vector<Samples> chains = drawing.strokes.empty()
                                          ? std::vector{Samples{.points = std::vector<Point>(samples_)}}
                                          : resample_drawing(drawing, settings_, quiet);
        chain_counts.push_back(chains.size());
        std::ranges::move(chains, std::back_inserter(samples));
    }
    Series batch = transform_in_plane(std::move(samples), settings_.curve, fft_, quiet);

    std::vector<std::shared_ptr<const Model>> models;
    auto first = std::make_move_iterator(batch.curves.begin());
    for (std::size_t index = 0; index < drawings.size(); ++index) {
        const auto end = first + static_cast<std::ptrdiff_t>(chain_counts[index]);
        Series series{std::vector<Chain>(first, end)};
        models.push_back(
            std::make_shared<const Model>(model_of(std::move(series), std::move(drawings[index].strokes))));
        first = end;
    }
    return models;
}

void VideoTracer::advance_to(std::size_t frame, Job& job) {
    constexpr std::size_t samples_in_batch = std::size_t{1} << 17;
    constexpr std::size_t most_frames_in_batch = 32;
    choose_tracing_method(job);
    seek(frame);
    models_.clear();
    const std::size_t batch =
        pace_ == Pace::live ? 1 : std::clamp<std::size_t>(samples_in_batch / samples_, 1, most_frames_in_batch);
    // Batches before the wanted one are traced only so that its strokes can follow theirs.
    std::vector<Drawing> drawings;
    while (next_frame_ <= frame)
        drawings = trace_next_frames(std::min(batch, video().frames - next_frame_), job.cancellation);
    models_ = models_of(std::move(drawings), job.cancellation);
}

std::shared_ptr<const Model> VideoTracer::model_at(std::size_t frame, Job& job) {
    return naming_source(settings_.curve.source, [&] {
        if (frame >= video().frames) throw Error("it has only {} frames", video().frames);
        const bool is_known = frame < next_frame_ && next_frame_ - frame <= models_.size();
        if (!is_known) advance_to(frame, job);
        return models_[models_.size() - (next_frame_ - frame)];
    });
}

} // namespace epi
