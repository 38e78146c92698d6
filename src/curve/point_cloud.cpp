#include "curve/point_cloud.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "curve/dense_style.hpp"
#include "curve/short_tour.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace epi {
namespace {

/// The median length of a sample of the steps of a stroke that has some.
double median_step(const Stroke& stroke) {
    constexpr std::size_t wanted_steps = 2048;
    const std::size_t stride = stroke.segment_count() / wanted_steps + 1;
    std::vector<double> steps;
    for (std::size_t i = 0; i < stroke.segment_count(); i += stride)
        steps.push_back(length(stroke.points[i + 1] - stroke.points[i]));
    const auto median = steps.begin() + std::ssize(steps) / 2;
    std::ranges::nth_element(steps, median);
    return *median;
}

/// Returns the different points that a tour is to visit.
std::vector<Point3> cloud_of(const Drawing& drawing) {
    constexpr double largest_dot = 0.05; // of the drawing's size
    const double dot_size = drawing.listed ? 0 : largest_dot * drawing.bounds().size();
    std::vector<Point3> cloud;
    for (const Stroke& stroke : drawing.strokes) {
        const Box box = stroke.bounds();
        if (!box.empty() && box.size() < dot_size && !stroke.in_space())
            cloud.emplace_back(box.centre().real(), box.centre().imag(), 0);
        else
            for (std::size_t i = 0; i < stroke.points.size(); ++i) cloud.push_back(stroke.point3(i));
    }
    std::ranges::sort(cloud, {}, [](Point3 point) { return std::tuple(point.x, point.y, point.z); });
    cloud.erase(std::ranges::unique(cloud).begin(), cloud.end());
    return cloud;
}

} // namespace

bool seems_unordered(const Drawing& drawing) {
    constexpr std::size_t least_points = 60;
    constexpr double least_step_in_spacings = 3.5;
    constexpr double least_step_in_sizes = 0.05;
    if (!drawing.listed || drawing.strokes.size() != 1) return false;
    const Stroke& stroke = drawing.strokes.front();
    if (stroke.points.size() < least_points) return false;
    const Box box = stroke.bounds();
    const double spacing = box.size() / std::sqrt(static_cast<double>(stroke.points.size()));
    return median_step(stroke) > std::max(least_step_in_spacings * spacing, least_step_in_sizes * box.size());
}

Drawing joined_by_tour(const Drawing& drawing, const Cancellation& cancellation) {
    // Fewer points look best with the usual trail.
    constexpr std::size_t least_dense_points = 4000;
    constexpr double width_in_steps = 0.4;
    const std::vector<Point3> cloud = cloud_of(drawing);
    if (cloud.size() > most_unordered_points)
        throw Error("--unordered: more than the limit of {} points", grouped(most_unordered_points));
    const Box box = drawing.bounds();
    const double unit = box.size() > 0 ? box.size() : 1;
    std::vector<glm::vec2> scaled;
    scaled.reserve(cloud.size());
    for (const Point3 point : cloud)
        scaled.emplace_back((point.x - box.low.real()) / unit, (point.y - box.low.imag()) / unit);

    const bool in_space = drawing.in_space();
    Stroke stroke;
    for (const std::uint32_t index : short_tour(scaled, cancellation).order) {
        stroke.points.emplace_back(cloud[index].x, cloud[index].y);
        if (in_space) stroke.heights.push_back(cloud[index].z);
    }
    stroke.close();
    Drawing joined{.listed = true};
    if (cloud.size() >= least_dense_points && !in_space)
        joined.artwork.dense =
            std::make_shared<const DenseStyle>(DenseStyle{.width = width_in_steps * median_step(stroke)});
    joined.strokes.push_back(std::move(stroke));
    return joined;
}

} // namespace epi
