// Chooses a tracing method and runs it. `--trace shapes` tries the kinds of picture in this order, and takes the first
// that fits: flat colours, a drawing on paper, two tones, and a photograph. Each method works on a copy of the picture
// that is scaled down to the size which suits it, and the strokes are scaled back at the end.
#include "tracing/tracing.hpp"
#include "tracing/contours.hpp"
#include "tracing/cropping.hpp"
#include "tracing/line_art.hpp"
#include "tracing/lines.hpp"
#include "tracing/paper.hpp"
#include "tracing/photograph.hpp"
#include "tracing/regions.hpp"
#include "tracing/shapes.hpp"
#include "tracing/threshold.hpp"

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {
namespace {

// These are the largest sizes, in pixels along the longer side, at which each method works.
constexpr int max_side_for_threshold = 3000;
constexpr int max_side_for_regions = 2400;
constexpr int max_side_for_paper = 2000;
constexpr int max_side_for_two_tones = 2000;
constexpr int max_side_for_photograph = 900;

/// Returns the least whole factor by which a picture must be scaled down so that no side is above `max_side`.
int downsampling_step(Size size, int max_side) {
    return (std::max(size.width, size.height) + max_side - 1) / max_side;
}

/// Traced lines have the centres of pixels at whole coordinates, and this map puts the corners there.
Affine half_pixel_shift() {
    return Affine::translation({0.5, 0.5});
}

/// Returns the root mean square distance of the ink's colours from their mean.
double colour_spread(const ColourGrid& pixels, const PlainInk& ink) {
    glm::dvec4 sum{};
    double sum_of_squares = 0;
    double count = 1e-9; // This avoids a division by zero if there is no ink.
    for (std::size_t i = 0; i < pixels.values.size(); ++i) {
        if (ink.field.values[i] <= ink.threshold.level) continue;
        const glm::dvec4 colour(pixels.values[i]);
        sum += colour;
        sum_of_squares += glm::dot(colour, colour);
        ++count;
    }
    const double variance = sum_of_squares / count - glm::dot(sum, sum) / (count * count);
    return std::sqrt(std::max(0.0, variance));
}

/// Returns true for ink of one colour on a plain background, such as a noisy scan of a silhouette, or chalk on a board.
bool has_two_tones(const ColourGrid& pixels) {
    constexpr double min_separation = 0.85;
    constexpr double max_colour_spread = 0.2;
    const PlainInk ink(pixels);
    const bool has_few_mid_tones = ink.count_mid_tones(0.35F, 1.5F) < std::ssize(ink.field.values) / 16;
    return ink.threshold.separation > min_separation && has_few_mid_tones &&
           colour_spread(pixels, ink) < max_colour_spread;
}

bool is_threshold_method(Tracing method) {
    return method == Tracing::outline || method == Tracing::centreline || method == Tracing::edges ||
           method == Tracing::classic;
}

/// Traces one picture. Each `try_` function returns false if the user chose another method, or if the method is chosen
/// automatically and the picture is not of its kind.
class Tracer {
public:
    Tracer(const Raster& raster, const TraceOptions& options, const Cancellation& cancellation)
        : raster_(raster), options_(options), cancellation_(cancellation),
          side_(std::max(raster.image.size.width, raster.image.size.height)), method_(options.method) {
        if (method_ == Tracing::shapes) method_ = Tracing::automatic;
        // A tour is made only of a picture that stands alone, and not of a video or of a picture inside a drawing.
        if (method_ == Tracing::tour) method_ = Tracing::photo;
        if (is_automatic() && options.threshold) method_ = Tracing::classic;
    }

    Trace trace() {
        if (!try_drawing()) trace_as_photograph();
        return finish();
    }

    std::optional<Trace> trace_drawing() { return try_drawing() ? std::optional(finish()) : std::nullopt; }

private:
    Trace finish() {
        const double min_size = speck_size();
        std::erase_if(strokes_, [&](const Stroke& stroke) { return stroke.bounds().size() * *step_ < min_size; });
        constexpr float max_transparency = 0.01F;
        const bool opaque =
            std::ranges::all_of(pixels_.values, [](PixelColour colour) { return colour.a < max_transparency; });
        Trace trace{.drawing = {.strokes = std::move(strokes_)},
                    .background = opaque ? colour_of(border_colour(pixels_)) : Colour{},
                    .choice = description_,
                    .method_for_similar = method_for_similar_};
        trace.drawing.transform(upright_from_stored(raster_.orientation) * Affine::scaling(*step_, *step_) *
                                half_pixel_shift());
        return trace;
    }

    [[nodiscard]] bool is_automatic() const { return method_ == Tracing::automatic; }
    [[nodiscard]] bool allows(Tracing method) const { return method_ == method || is_automatic(); }

    /// Returns the size below which shapes are dropped, in pixels of the original picture.
    [[nodiscard]] double speck_size() const {
        if (options_.speck) return *options_.speck;
        const double fraction_of_side = method_ == Tracing::edges ? 0.02 : 0.006;
        const double at_least = std::min(4.0, side_ / 16.0);
        return std::max(at_least, side_ * fraction_of_side);
    }

    [[nodiscard]] float threshold_or(float automatic_level) const {
        return options_.threshold ? static_cast<float>(*options_.threshold) : automatic_level;
    }

    /// Makes `pixels_` a copy of the picture in which no side is above `max_side`.
    void resize(int max_side) {
        const int step = downsampling_step(raster_.image.size, max_side);
        if (step_ == step) return;
        step_ = step;
        pixels_ = colour_grid_of(raster_.image, step);
    }

    bool try_drawing() { return try_threshold() || try_flat_colours() || try_paper() || try_two_tones(); }

    bool try_threshold() {
        if (!is_threshold_method(method_)) return false;
        resize(max_side_for_threshold);
        ThresholdTrace trace = trace_by_threshold(pixels_, method_, options_.threshold, cancellation_);
        strokes_ = std::move(trace.strokes);
        method_ = trace.method;
        return true;
    }

    bool try_flat_colours() {
        if (!allows(Tracing::regions)) return false;
        resize(max_side_for_regions);
        FlatColours palette(pixels_);
        if (is_automatic() && !palette.is_flat) return false;
        if (is_automatic() && palette.colours.size() <= 2) {
            trace_as_line_art();
            return true;
        }
        // A picture that was enlarged is scaled down until its edges are sharp again.
        constexpr float max_softness = 1.4F;
        constexpr float max_shrinking = 8;
        const float softness = edge_softness(pixels_);
        if (softness > max_softness) {
            const auto shrinking = static_cast<int>(std::min(softness + 0.7F, max_shrinking));
            resize(side_ / (*step_ * shrinking) + 1);
            palette = FlatColours(pixels_);
        }
        strokes_ = trace_regions(pixels_, palette, speck_size() / *step_, cancellation_);
        method_for_similar_ = Tracing::regions;
        description_ = fmt::format("{} flat colours (--trace regions)", palette.colours.size());
        return true;
    }

    bool try_paper() {
        if (!allows(Tracing::paper)) return false;
        resize(max_side_for_paper);
        const PaperPhoto paper(pixels_, cancellation_);
        if (is_automatic() && !paper.looks_like_drawing) return false;
        const float level = threshold_or(paper.level);
        const float faint_level = paper.faint_level * level / paper.level;
        strokes_ = trace_line_art(paper.ink, level, faint_level, paper.balanced, cancellation_).strokes;
        method_for_similar_ = Tracing::paper;
        description_ = "a drawing on paper (--trace paper)";
        return true;
    }

    bool try_two_tones() {
        if (!allows(Tracing::lines)) return false;
        resize(max_side_for_two_tones);
        if (is_automatic() && !has_two_tones(pixels_)) return false;
        trace_as_line_art();
        return true;
    }

    void trace_as_line_art() {
        constexpr float faint_to_certain = 0.6F;
        const PlainInk ink(pixels_);
        const float level = threshold_or(ink.threshold.level);
        LineArt art = trace_line_art(ink.field, level, faint_to_certain * level, pixels_, cancellation_);
        strokes_ = std::move(art.strokes);
        method_for_similar_ = art.has_pen_lines ? Tracing::lines : Tracing::outline;
        description_ = art.has_pen_lines ? "line art (--trace lines)" : "solid shapes (--trace lines)";
    }

    void trace_as_photograph() {
        resize(max_side_for_photograph);
        strokes_ = trace_photograph(pixels_, cancellation_);
        method_for_similar_ = Tracing::photo;
        description_ = "a photograph (--trace photo)";
    }

    const Raster& raster_;
    const TraceOptions& options_;
    const Cancellation& cancellation_;
    int side_; ///< The longer side of the original picture.
    Tracing method_;
    std::optional<int> step_; ///< The factor by which `pixels_` is scaled down. The first resize() sets it.
    ColourGrid pixels_{Size{}};
    std::vector<Stroke> strokes_; ///< The lines, in the coordinates of `pixels_`.
    std::string description_;
    Tracing method_for_similar_ = Tracing::outline;
};

} // namespace

Trace trace_lines(const Raster& raster, const TraceOptions& options, Job& job) {
    job.report("Tracing", 0.15);
    return Tracer(raster, options, job.cancellation).trace();
}

std::optional<Trace> trace_unless_photograph(const Raster& raster, const TraceOptions& options, Job& job) {
    return Tracer(raster, options, job.cancellation).trace_drawing();
}

Drawing trace_luminance_mask(const Raster& raster) {
    Field coverage(raster.image.size);
    const std::uint8_t* pixel = raster.image.bytes.data();
    for (float& value : coverage.values) {
        const float brightness = brightness_of(PixelColour(pixel[0], pixel[1], pixel[2], 0));
        value = brightness * static_cast<float>(pixel[3]) / (255 * 255);
        pixel += 4;
    }
    constexpr float min_level = 0.02F;
    const float level = std::max(min_level, std::ranges::max(coverage.values) / 2);
    Drawing drawing;
    for (Polyline& line : contours(coverage, level)) {
        smooth_polyline(line, contour_smoothing_passes);
        drawing.strokes.push_back({.points = std::move(line)});
    }
    drawing.transform(upright_from_stored(raster.orientation) * half_pixel_shift());
    return drawing;
}

Bitmap bitmap_of(const Raster& raster) {
    constexpr int max_side = 2400;
    const int step = downsampling_step(raster.image.size, max_side);
    return {.image = std::make_shared<const Image>(downsampled(raster.image, step)),
            .from_pixels = upright_from_stored(raster.orientation) * Affine::scaling(step, step)};
}

Box picture_bounds(const Raster& raster) {
    const Point far_corner(raster.image.size.width, raster.image.size.height);
    Box frame;
    frame.add(Point());
    frame.add(upright_from_stored(raster.orientation)(far_corner));
    return frame;
}

} // namespace epi
