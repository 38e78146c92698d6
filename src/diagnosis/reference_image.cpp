#include "diagnosis/reference_image.hpp"
#include "series/reference.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace epi {
namespace {

/// The light that a shape puts on the pixel at a place.
using Shape = std::function<double(Point)>;

double coverage(double distance, const Ink& ink) {
    return std::clamp(ink.width / 2 + 0.5 - distance, 0.0, 1.0);
}

Shape line(Point from, Point to, const Ink& ink) {
    return [=](Point pixel) {
        const Point step = to - from;
        const double share = std::clamp(dot(pixel - from, step) / std::max(dot(step, step), 1e-18), 0.0, 1.0);
        return coverage(length(pixel - from - step * share), ink);
    };
}

Shape circle(Point centre, double radius, const Ink& ink) {
    return [=](Point pixel) { return coverage(std::abs(length(pixel - centre) - radius), ink); };
}

Shape tip(Point centre, const Ink& ink) {
    return [=](Point pixel) {
        const double halo = std::max(0.0, 1 - length(pixel - centre) / (2.5 * ink.width + 1));
        return std::pow(std::max(coverage(length(pixel - centre), ink), 0.5 * std::pow(halo, 3)), 2);
    };
}

std::vector<Shape> shapes_of(const Viewport& viewport) {
    std::vector<Shape> shapes;
    for (const LineDraw& draw : viewport.lines) {
        const auto place = [&](glm::vec2 at) {
            return viewport.view.to_pixels(draw.set->centre + Point(at.x, at.y) / draw.set->scale);
        };
        for (const shader::Line& piece : draw.set->lines)
            shapes.push_back(line(place(piece.from), place(piece.to), draw.ink));
    }
    for (const ChainDraw& chain : viewport.chains)
        for (const Chain& curve : chain.series->curves) {
            std::vector<Point> joints = partial_sums(curve.first(chain.count), chain.time);
            for (Point& joint : joints) joint = viewport.view.to_pixels(joint);
            for (std::size_t j = 1; j < joints.size(); ++j) {
                if (chain.links.colour.visible()) shapes.push_back(line(joints[j - 1], joints[j], chain.links));
                if (chain.circles.colour.visible())
                    shapes.push_back(circle(joints[j - 1], length(joints[j] - joints[j - 1]), chain.circles));
            }
            if (chain.tip.colour.visible()) shapes.push_back(tip(joints.back(), chain.tip));
        }
    return shapes;
}

} // namespace

double worst_edge_error(ImageView image, const Viewport& viewport) {
    const std::vector<Shape> shapes = shapes_of(viewport);
    double worst = 0;
    std::size_t green = 1;
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x, green += 4) {
            const Point pixel(x + 0.5 - image.size.width / 2.0, image.size.height / 2.0 - 0.5 - y);
            double expected = 0;
            for (const Shape& shape : shapes) expected = std::max(expected, shape(pixel));
            worst = std::max(worst, std::abs(std::pow(image.bytes[green] / 255.0, 2) - expected));
        }
    return worst;
}

} // namespace epi
