// The exact image is made in the simplest way: each pixel takes the greatest coverage of any shape, from its distance
// to that shape in double precision. Nothing is culled or merged, and the joints come from the plain reference sums.
#include "diagnosis/reference_image.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace epi {
namespace {

/// Gives a shape's coverage of a pixel, from 0 to 1. The pixel's centre is measured from the image's middle, with y up.
using Shape = std::function<double(Point)>;

/// `distance` is from the pixel's centre to the stroke's centre line.
double stroke_coverage(double distance, const Ink& ink) {
    return std::clamp(ink.width / 2 + 0.5 - distance, 0.0, 1.0);
}

Shape line_shape(Point from, Point to, const Ink& ink) {
    return [=](Point pixel) {
        constexpr double min_square = 1e-18;
        const Point step = to - from;
        const double along = std::clamp(dot(pixel - from, step) / std::max(dot(step, step), min_square), 0.0, 1.0);
        return stroke_coverage(length(pixel - from - step * along), ink);
    };
}

Shape circle_shape(Point centre, double radius, const Ink& ink) {
    return [=](Point pixel) { return stroke_coverage(std::abs(length(pixel - centre) - radius), ink); };
}

/// A tip is a dot with a halo, as in shaders/shading.glsl.
Shape tip_shape(Point centre, const Ink& ink) {
    return [=](Point pixel) {
        const double distance = length(pixel - centre);
        const double halo_radius = 2.5 * ink.width + 1;
        const double halo = 0.5 * std::pow(std::max(0.0, 1 - distance / halo_radius), 3);
        // A tip is blended without a gamma, so its opacity is the square root of a coverage.
        const double opacity = std::max(stroke_coverage(distance, ink), halo);
        return std::pow(opacity, 2);
    };
}

void add_line_shapes(const LineDraw& draw, const ViewTransform& view, std::vector<Shape>& shapes) {
    const auto to_pixels = [&](glm::vec2 point) {
        return view.to_pixels(draw.set->centre + Point(point.x, point.y) / draw.set->scale);
    };
    for (const shader::Line& line : draw.set->lines)
        shapes.push_back(line_shape(to_pixels(line.from), to_pixels(line.to), draw.ink));
}

void add_chain_shapes(const ChainDraw& chain, const ViewTransform& view, std::vector<Shape>& shapes) {
    const ChainStyle& style = chain.style;
    for (const Chain& curve : chain.series->curves) {
        std::vector<Point> joints = partial_sums(curve.first(chain.count), chain.time);
        for (Point& joint : joints) joint = view.to_pixels(joint);
        for (std::size_t j = 1; j < joints.size(); ++j) {
            const Point from = joints[j - 1];
            const Point to = joints[j];
            if (style.links.colour.visible()) shapes.push_back(line_shape(from, to, style.links));
            if (style.circles.colour.visible()) shapes.push_back(circle_shape(from, length(to - from), style.circles));
        }
        if (style.tip.colour.visible()) shapes.push_back(tip_shape(joints.back(), style.tip));
    }
}

} // namespace

double worst_edge_error(ImageView image, const Viewport& viewport) {
    std::vector<Shape> shapes;
    for (const LineDraw& draw : viewport.lines) add_line_shapes(draw, viewport.view, shapes);
    for (const ChainDraw& chain : viewport.chains) add_chain_shapes(chain, viewport.view, shapes);

    constexpr std::size_t bytes_per_pixel = 4;
    constexpr std::size_t green = 1;
    double worst = 0;
    for (int y = 0; y < image.size.height; ++y) {
        for (int x = 0; x < image.size.width; ++x) {
            const Point pixel(x + 0.5 - image.size.width / 2.0, image.size.height / 2.0 - 0.5 - y);
            double expected = 0;
            for (const Shape& shape : shapes) expected = std::max(expected, shape(pixel));
            // The renderer mixes edges with a gamma of 2, so a pixel's coverage is the square of its value.
            const std::size_t index = static_cast<std::size_t>(y) * image.size.width + x;
            const double found = std::pow(image.bytes[index * bytes_per_pixel + green] / 255.0, 2);
            worst = std::max(worst, std::abs(found - expected));
        }
    }
    return worst;
}

} // namespace epi
