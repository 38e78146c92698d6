#include "tracing/tracing.hpp"
#include "base/error.hpp"
#include "tracing/contours.hpp"
#include "tracing/line_art.hpp"
#include "tracing/lines.hpp"
#include "tracing/paper.hpp"
#include "tracing/photograph.hpp"
#include "tracing/regions.hpp"
#include "tracing/threshold.hpp"
#include "vector/painting.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace epi {
namespace {

Affine upright(int orientation) {
    const Affine swap{{0, 1}, {1, 0}};
    const int flips = (orientation - 1) % 4;
    const Affine mirror = Affine::scaling(flips == 1 || flips == 2 ? -1 : 1, flips >= 2 ? -1 : 1);
    return Affine::scaling(1, -1) * (orientation > 4 ? mirror * swap : mirror);
}

/// The root mean square distance of the ink's colours from their mean.
double colour_spread(const Pixels& pixels, const PlainInk& ink) {
    glm::dvec4 sum{};
    double squares = 0;
    double count = 1e-9;
    for (std::size_t i = 0; i < pixels.values.size(); ++i) {
        if (ink.field.values[i] <= ink.threshold.level) continue;
        const glm::dvec4 tint(pixels.values[i]);
        sum += tint;
        squares += glm::dot(tint, tint);
        ++count;
    }
    return std::sqrt(std::max(0.0, squares / count - glm::dot(sum, sum) / (count * count)));
}

/// Tries the ways of tracing in turn, each on the picture averaged down to the size that suits it.
class Tracer {
public:
    Tracer(const Raster& raster, const TraceOptions& options, const Cancellation& cancellation)
        : raster_(raster), options_(options), cancellation_(cancellation),
          side_(std::max(raster.image.size.width, raster.image.size.height)),
          tracing_(options.method == Tracing::automatic && options.threshold ? Tracing::classic : options.method) {}

    Trace trace() {
        if (tracing_ >= Tracing::outline && tracing_ <= Tracing::classic) {
            resize(3000);
            strokes_ = trace_by_threshold(pixels_, tracing_, options_.threshold, cancellation_);
        } else if (!as_flat_colours() && !as_paper() && !as_two_tones()) {
            resize(900);
            strokes_ = trace_photograph(pixels_, cancellation_);
            quick_way_ = Tracing::photo;
            choice_ = "a photograph (--trace photo)";
        }
        std::erase_if(strokes_, [this](const Stroke& stroke) { return stroke.bounds().size() * step_ < speck(); });
        const bool opaque = std::ranges::all_of(pixels_.values, [](Tint tint) { return tint.a < 0.01F; });
        Trace trace{{std::move(strokes_)}, opaque ? colour_of(border_colour(pixels_)) : Colour{}, choice_, quick_way_};
        trace.drawing.transform(upright(raster_.orientation) * Affine::scaling(step_, step_) *
                                Affine::translation({0.5, 0.5}));
        return trace;
    }

private:
    void resize(int longest_side) {
        const int step = (side_ + longest_side - 1) / longest_side;
        if (std::exchange(step_, step) != step) pixels_ = pixels_of(raster_.image, step);
    }
    [[nodiscard]] bool may_be(Tracing way) const { return tracing_ == way || tracing_ == Tracing::automatic; }
    [[nodiscard]] double speck() const {
        return options_.speck.value_or(
            std::max(std::min(4.0, side_ / 16.0), side_ * (tracing_ == Tracing::edges ? 0.02 : 0.006)));
    }

    bool as_flat_colours() {
        if (!may_be(Tracing::regions)) return false;
        resize(2400);
        FlatColours palette(pixels_);
        if (tracing_ == Tracing::automatic && !palette.flat) return false;
        if (tracing_ == Tracing::automatic && palette.colours.size() <= 2) return as_line_art();
        if (const float softness = edge_softness(pixels_); softness > 1.4F) {
            resize(side_ / (step_ * static_cast<int>(std::min(softness + 0.7F, 8.0F))) + 1);
            palette = FlatColours(pixels_);
        }
        strokes_ = trace_regions(pixels_, palette, speck() / step_, cancellation_);
        quick_way_ = Tracing::regions;
        choice_ = fmt::format("{} flat colours (--trace regions)", palette.colours.size());
        return true;
    }

    bool as_line_art() {
        const PlainInk ink(pixels_);
        const float level = options_.threshold ? static_cast<float>(*options_.threshold) : ink.threshold.level;
        LineArt art = trace_line_art(ink.field, level, 0.6F * level, pixels_, cancellation_);
        strokes_ = std::move(art.strokes);
        if (art.has_pens) quick_way_ = Tracing::lines;
        choice_ = art.has_pens ? "line art (--trace lines)" : "solid shapes (--trace lines)";
        return true;
    }

    bool as_paper() {
        if (!may_be(Tracing::paper)) return false;
        resize(2000);
        const Sheet sheet(pixels_, cancellation_);
        if (tracing_ == Tracing::automatic && !sheet.likely) return false;
        const float level = options_.threshold ? static_cast<float>(*options_.threshold) : sheet.level;
        strokes_ =
            trace_line_art(sheet.ink, level, sheet.faint * level / sheet.level, sheet.balanced, cancellation_).strokes;
        quick_way_ = Tracing::paper;
        choice_ = "a drawing on paper (--trace paper)";
        return true;
    }

    /// Such as a noisy scan of a silhouette, or chalk on a board.
    bool as_two_tones() {
        if (!may_be(Tracing::lines)) return false;
        resize(2000);
        if (tracing_ == Tracing::lines) return as_line_art();
        const PlainInk ink(pixels_);
        const float level = ink.threshold.level;
        const auto between = std::ranges::count_if(
            ink.field.values, [level](float value) { return value > 0.35F * level && value < 1.5F * level; });
        return ink.threshold.separation > 0.85 && between < std::ssize(ink.field.values) / 16 &&
               colour_spread(pixels_, ink) < 0.2 && as_line_art();
    }

    const Raster& raster_;
    const TraceOptions& options_;
    const Cancellation& cancellation_;
    int side_;
    Tracing tracing_;
    int step_ = 0;
    Pixels pixels_{{}};
    std::vector<Stroke> strokes_;
    std::string choice_;
    Tracing quick_way_ = Tracing::outline;
};

} // namespace

Trace trace_lines(const Raster& raster, const TraceOptions& options, Job& job) {
    job.report("Tracing", 0.15);
    return Tracer(raster, options, job.cancellation).trace();
}

Drawing trace_picture(const Raster& raster, const TraceOptions& options, Job& job) {
    Trace trace = trace_lines(raster, options, job);
    if (trace.drawing.strokes.empty())
        throw Error("no shape stands out from the picture's background; try --threshold, --speck or --trace edges");
    if (options.method == Tracing::automatic && !trace.choice.empty()) job.warnings.add("traced as " + trace.choice);
    const PaintOperation picture{trace.drawing.strokes, {.bitmap = bitmap_of(raster)}, PaintOperation::Kind::traced};
    trace.drawing.artwork = {std::make_shared<const Painting>(Painting{{picture}})};
    return std::move(trace.drawing);
}

Drawing trace_light(const Raster& raster) {
    Field light(raster.image.size);
    const std::uint8_t* pixel = raster.image.bytes.data();
    for (auto value = light.values.begin(); value != light.values.end(); ++value, pixel += 4)
        *value = brightness_of(Tint(pixel[0], pixel[1], pixel[2], 0)) * static_cast<float>(pixel[3]) / (255 * 255);
    Drawing drawing;
    for (Polyline& line : contours(light, std::max(0.02F, std::ranges::max(light.values) / 2))) {
        smooth(line, 2);
        drawing.strokes.push_back({std::move(line)});
    }
    drawing.transform(upright(raster.orientation) * Affine::translation({0.5, 0.5}));
    return drawing;
}

Bitmap bitmap_of(const Raster& raster) {
    constexpr int longest_side = 2400;
    const Size size = raster.image.size;
    const int step = (std::max(size.width, size.height) + longest_side - 1) / longest_side;
    return {std::make_shared<const Image>(reduced(raster.image, step)),
            upright(raster.orientation) * Affine::scaling(step, step)};
}

Box frame_of(const Raster& raster) {
    Box frame;
    frame.add(Point());
    frame.add(upright(raster.orientation)(Point(raster.image.size.width, raster.image.size.height)));
    return frame;
}

} // namespace epi
