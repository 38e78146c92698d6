#include "input/tracing.hpp"
#include "base/error.hpp"
#include "input/contours.hpp"
#include "input/edges.hpp"
#include "input/skeleton.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <vector>

namespace epi {
namespace {

constexpr int longest_side = 3000; // larger pictures are averaged down
constexpr double photograph_separation = 0.8;

/// What shows through transparent parts: white, unless the picture itself is light.
float backing_of(const Image& image) {
    double dark = 0;
    double covered = 0;
    for (std::size_t at = 0; at < image.bytes.size(); at += 4) {
        covered += image.bytes[at + 3];
        if (std::min({image.bytes[at], image.bytes[at + 1], image.bytes[at + 2]}) < 160) dark += image.bytes[at + 3];
    }
    return dark > 0.03 * covered ? 1 : 0;
}

Grid<glm::vec3> flatten(const Image& image, int step) {
    const float backing = backing_of(image);
    Grid<glm::vec3> colours({(image.size.width + step - 1) / step, (image.size.height + step - 1) / step});
    const std::uint8_t* pixel = image.bytes.data();
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x, pixel += 4) {
            const int count = std::min(step, image.size.width - x / step * step) *
                              std::min(step, image.size.height - y / step * step);
            const glm::vec3 colour = glm::mix(glm::vec3(backing), glm::vec3(pixel[0], pixel[1], pixel[2]) / 255.0F,
                                              static_cast<float>(pixel[3]) / 255);
            colours(x / step, y / step) += colour / static_cast<float>(count);
        }
    return colours;
}

glm::vec3 border_colour(const Grid<glm::vec3>& colours) {
    std::vector<glm::vec3> border;
    for (int x = 0; x < colours.size.width; ++x)
        border.insert(border.end(), {colours.at(x, 0), colours.at(x, colours.size.height - 1)});
    for (int y = 0; y < colours.size.height; ++y)
        border.insert(border.end(), {colours.at(0, y), colours.at(colours.size.width - 1, y)});
    const auto median = border.begin() + std::ssize(border) / 2;
    std::ranges::nth_element(border, median, {}, [](glm::vec3 colour) { return colour.r + colour.g + colour.b; });
    return *median;
}

template <class Measure>
Field field_of(const Grid<glm::vec3>& colours, const Measure& measure) {
    Field field(colours.size);
    std::ranges::transform(colours.values, field.values.begin(), measure);
    return field;
}

/// The share of pixels that are neither clearly ink nor clearly ground.
double half_tones(const Field& ink, float level) {
    const auto between = std::ranges::count_if(
        ink.values, [level](float value) { return value > 0.4F * level && value < 1.4F * level; });
    return static_cast<double>(between) / static_cast<double>(ink.values.size());
}

/// Takes out the steps of the pixels. The ends of an open line stay.
void smooth(Polyline& line, int rounds) {
    const bool closed = line.front() == line.back();
    for (int round = 0; round < rounds && line.size() > 4; ++round) {
        const Polyline before = line;
        const std::size_t last = line.size() - 1;
        for (std::size_t i = 1; i < last; ++i) line[i] = (before[i - 1] + 2.0 * before[i] + before[i + 1]) / 4.0;
        if (closed) line.front() = line.back() = (before[last - 1] + 2.0 * before[0] + before[1]) / 4.0;
    }
}

Affine upright(int orientation) {
    const Affine swap{{0, 1}, {1, 0}};
    const int flips = (orientation - 1) % 4;
    const Affine mirror = Affine::scaling(flips == 1 || flips == 2 ? -1 : 1, flips >= 2 ? -1 : 1);
    return Affine::scaling(1, -1) * (orientation > 4 ? mirror * swap : mirror);
}

std::vector<Polyline> centre_lines(Mask mask, const Progress& progress) {
    const int layers = thin(mask, progress);
    return follow_lines(std::move(mask), 2 + static_cast<std::size_t>(std::min(layers, 12)));
}

} // namespace

Drawing trace_picture(const Raster& raster, const ReadOptions& options, Progress& progress) {
    progress.report("Tracing", 0.15);
    const int side = std::max(raster.image.size.width, raster.image.size.height);
    const int step = (side + longest_side - 1) / longest_side;
    const Grid<glm::vec3> colours = flatten(raster.image, step);
    const glm::vec3 ground = border_colour(colours);
    const Field ink = blurred(
        field_of(colours,
                 [ground](glm::vec3 colour) { return glm::distance(colour, ground) / std::numbers::sqrt3_v<float>; }),
        0.6);
    const Threshold automatic = otsu_threshold(ink);
    const float level = options.threshold ? static_cast<float>(*options.threshold) : automatic.level;

    Tracing tracing = options.tracing;
    if (tracing == Tracing::automatic) {
        const bool photograph =
            !options.threshold && automatic.separation < photograph_separation && half_tones(ink, level) > 0.3;
        tracing = photograph ? Tracing::edges : Tracing::outline;
    }
    std::vector<Polyline> lines;
    if (tracing == Tracing::edges) {
        lines = centre_lines(
            find_edges(field_of(colours, [](glm::vec3 colour) { return glm::dot(colour, {0.3F, 0.59F, 0.11F}); }),
                       options.threshold),
            progress);
    } else if (tracing == Tracing::centreline) {
        Mask mask(ink.size);
        std::ranges::transform(ink.values, mask.values.begin(), [level](float value) { return value > level; });
        lines = centre_lines(std::move(mask), progress);
    } else {
        lines = contours(ink, level);
    }

    const double speck =
        options.speck.value_or(std::max(std::min(4.0, side / 16.0), side * (tracing == Tracing::edges ? 0.02 : 0.006)));
    Drawing drawing;
    for (Polyline& line : lines) {
        smooth(line, tracing == Tracing::outline ? 2 : 8);
        Stroke stroke{.points = std::move(line)};
        if (stroke.bounds().size() * step >= speck) drawing.strokes.push_back(std::move(stroke));
    }
    if (drawing.strokes.empty())
        throw Error("no shape stands out from the picture's background; try --threshold, --speck or --trace edges");
    drawing.transform(upright(raster.orientation) * Affine::scaling(step, step) * Affine::translation({0.5, 0.5}));
    return drawing;
}

} // namespace epi
