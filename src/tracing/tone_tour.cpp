// This is TSP art (Kaplan and Bosch, 2005): points are stippled, and then joined by a short tour. Among points with the
// density d, a tour has a length of about sqrt(d) in each unit of area. The share of the area that it covers is that
// times its width. So the density must be the square of the wanted coverage.

#include "tracing/tone_tour.hpp"

#include "base/error.hpp"
#include "curve/dense_style.hpp"
#include "curve/rounding.hpp"
#include "curve/short_tour.hpp"
#include "tracing/pixels.hpp"
#include "tracing/stippling.hpp"
#include "tracing/tones.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epi {
namespace {

/// A rounded tour of n even points in an area A is about this times sqrt(n A) long.
constexpr double tour_length_factor = 0.85;

double sum_of(const Field& field) {
    return std::accumulate(field.values.begin(), field.values.end(), 0.0);
}

/// The number of points for a screen. More would give a line that is finer than the pixels of most pictures.
std::size_t usual_detail(std::size_t source_pixels) {
    return std::clamp<std::size_t>(source_pixels * 3 / 5, 40'000, 160'000);
}

/// The number of points with which a pen covers as much of the paper as is wanted.
std::size_t detail_for_pen(const PlotterPen& pen, const Field& density) {
    const double millimetres_in_pixel =
        std::min(pen.area_width / density.size.width, pen.area_height / density.size.height);
    const double pixels_per_width = millimetres_in_pixel / (tour_length_factor * pen.width);
    const double count = sum_of(density) * pixels_per_width * pixels_per_width;
    return static_cast<std::size_t>(std::clamp<double>(count, least_tour_detail, most_tour_detail));
}

bool crosses_clear_part(const Mask& is_clear, Point from, Point to) {
    const auto steps = static_cast<int>(length(to - from)) + 1;
    for (int step = 1; step < steps; ++step) {
        const Point point = mix(from, to, static_cast<double>(step) / steps);
        if (is_clear.at(static_cast<int>(point.real()), static_cast<int>(point.imag())) != 0) return true;
    }
    return false;
}

/// Rounds the tour, and leaves out the edges that cross transparent parts.
std::vector<Stroke> strokes_of_tour(const std::vector<PolygonCorner>& corners, const Mask& is_clear) {
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < corners.size(); ++i)
        if (crosses_clear_part(is_clear, corners[i == 0 ? corners.size() - 1 : i - 1].point, corners[i].point))
            starts.push_back(i);
    if (starts.empty()) return {rounded_polygon(corners, true)};

    starts.push_back(starts.front() + corners.size());
    std::vector<Stroke> strokes;
    for (std::size_t part = 0; part + 1 < starts.size(); ++part) {
        std::vector<PolygonCorner> open;
        for (std::size_t i = starts[part]; i < starts[part + 1]; ++i) open.push_back(corners[i % corners.size()]);
        if (open.size() > 1) strokes.push_back(rounded_polygon(open, false));
    }
    return strokes;
}

/// The length of the strokes, by Simpson's rule on each segment.
double rough_length(const std::vector<Stroke>& strokes) {
    double total = 0;
    for (const Stroke& stroke : strokes)
        for (std::size_t i = 0; i < stroke.segment_count(); ++i) {
            const Segment segment = stroke.segment(i);
            total +=
                (length(segment.velocity(0)) + 4 * length(segment.velocity(0.5)) + length(segment.velocity(1))) / 6;
        }
    return total;
}

} // namespace

Drawing trace_tone_tour(const Image& image, std::size_t source_pixels, const TraceOptions& options, Job& job) {
    constexpr double least_pixels_for_point = 4;
    std::size_t count = options.detail.value_or(usual_detail(source_pixels));
    if (options.context.is_draft) count = std::min(count, draft_detail);
    const double pixels_for_point = static_cast<double>(image.size.area()) / static_cast<double>(count);
    const int step = std::max(1, static_cast<int>(std::sqrt(pixels_for_point / least_pixels_for_point)));
    LineTones tones = line_tones(downsampled(image, step), options, std::sqrt(pixels_for_point) / step);
    const Field density = mapped(tones.coverage, [](float coverage) { return coverage * coverage; });
    if (!(sum_of(density) > 0)) throw Error("all of the picture that is not transparent lies outside the vignette");
    if (options.context.pen && !options.detail) count = detail_for_pen(*options.context.pen, density);

    job.report("Placing points", 0.2);
    const std::vector<glm::vec2> points = stipple(density, count, job.cancellation);
    job.report("Joining points", 0.28);
    const ShortTour tour = short_tour(points, job.cancellation);
    std::vector<PolygonCorner> corners(count);
    for (std::size_t i = 0; i < count; ++i)
        corners[i] = {.point = {points[tour.order[i]].x, points[tour.order[i]].y}, .clearance = tour.clearance[i]};
    Drawing drawing{.strokes = strokes_of_tour(corners, tones.is_clear)};
    if (drawing.strokes.empty()) throw Error("the picture is almost transparent, so there is nothing to draw");

    // The last row and column of a picture that was scaled down may stand for fewer pixels than the others.
    const Affine enlarging = Affine::scaling(static_cast<double>(image.size.width) / density.size.width,
                                             static_cast<double>(image.size.height) / density.size.height);
    DenseStyle style{.width = sum_of(tones.coverage) / rough_length(drawing.strokes), .inks = std::move(tones.inks)};
    drawing.artwork.dense = std::make_shared<const DenseStyle>(std::move(style));
    drawing.transform(enlarging);
    return drawing;
}

} // namespace epi
