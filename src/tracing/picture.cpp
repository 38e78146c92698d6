// Traces a picture that the user has opened: crops it, chooses between a tour and the methods that find shapes, and
// attaches the picture as the artwork.

#include "base/error.hpp"
#include "tracing/continuous_tone.hpp"
#include "tracing/cropping.hpp"
#include "tracing/shapes.hpp"
#include "tracing/tone_tour.hpp"
#include "tracing/traced_picture.hpp"
#include "tracing/tracing.hpp"
#include "vector/painting.hpp"

namespace epi {
namespace {

/// A drawing, and the method that TracedPicture tells of.
struct TracedPart {
    Drawing drawing;
    Tracing method = Tracing::automatic;
};

std::shared_ptr<const Painting> painting_of(std::vector<Stroke> contours, Bitmap bitmap) {
    PaintOperation picture{
        .contours = std::move(contours), .paint = {.bitmap = std::move(bitmap)}, .kind = PaintOperation::Kind::traced};
    return std::make_shared<const Painting>(Painting{.operations = {std::move(picture)}});
}

/// `whole_pixels` is the area of the picture before it was cropped, so that a crop gets as many points as the whole.
TracedPart trace_as_tour(const Raster& raster, std::size_t whole_pixels, const TraceOptions& options, Job& job) {
    Bitmap bitmap = bitmap_of(raster);
    Drawing drawing = trace_tone_tour(*bitmap.image, whole_pixels, options, job);
    drawing.transform(bitmap.from_pixels);
    bitmap.from_pixels = drawing.artwork.to_plane.inverse() * bitmap.from_pixels;
    drawing.artwork.painting =
        painting_of({rectangle(picture_bounds(raster), drawing.artwork.to_plane.inverse())}, std::move(bitmap));
    if (options.method == Tracing::automatic)
        job.warnings.add("traced as a photograph in one line (--trace tour); --trace photo gives its edges");
    return {.drawing = std::move(drawing), .method = Tracing::tour};
}

TracedPart finish_shapes(Trace trace, const Raster& raster, const TraceOptions& options, Job& job) {
    if (trace.drawing.strokes.empty())
        throw Error("no shape stands out from the picture's background; try --threshold, --speck or --trace edges");
    if (options.method == Tracing::automatic && !trace.choice.empty()) job.warnings.add("traced as " + trace.choice);
    if (options.detail || options.vignette || options.dense_where != DenseWhere::automatic)
        job.warnings.add("--detail, --dense-where and --vignette are ignored without --trace tour");
    trace.drawing.artwork = {.painting = painting_of(trace.drawing.strokes, bitmap_of(raster))};
    return {.drawing = std::move(trace.drawing),
            .method = trace.method_for_similar == Tracing::photo ? Tracing::photo : options.method};
}

TracedPart trace_part(const Raster& raster, std::size_t whole_pixels, const TraceOptions& options, Job& job) {
    job.report("Tracing", 0.15);
    if (options.method == Tracing::tour) return trace_as_tour(raster, whole_pixels, options, job);
    if (options.method != Tracing::automatic || options.threshold)
        return finish_shapes(trace_lines(raster, options, job), raster, options, job);
    if (!has_continuous_tones(raster.image))
        if (std::optional<Trace> trace = trace_unless_photograph(raster, options, job))
            return finish_shapes(std::move(*trace), raster, options, job);
    if (options.context.is_allowed) return trace_as_tour(raster, whole_pixels, options, job);
    TraceOptions as_photo = options;
    as_photo.method = Tracing::photo;
    return finish_shapes(trace_lines(raster, as_photo, job), raster, options, job);
}

} // namespace

Drawing trace_picture(const Raster& raster, const TraceOptions& options, Job& job) {
    const std::optional<CroppedRaster> part =
        options.crop ? std::optional(cropped(raster, *options.crop)) : std::nullopt;
    TracedPart traced = trace_part(part ? part->raster : raster, raster.image.size.area(), options, job);
    Drawing& drawing = traced.drawing;
    if (part) drawing.transform(part->to_whole);
    drawing.artwork.picture = std::make_shared<const TracedPicture>(TracedPicture{
        .frame = picture_bounds(raster), .to_artwork = drawing.artwork.to_plane.inverse(), .method = traced.method});
    return std::move(drawing);
}

} // namespace epi
