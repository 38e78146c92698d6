// Tests tours of points, and the rounding of their corners.

#include "curve/neighbours.hpp"
#include "curve/point_cloud.hpp"
#include "curve/rounding.hpp"
#include "curve/sampling.hpp"
#include "curve/short_tour.hpp"
#include "support/testing.hpp"
#include "system/parallel.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>
#include <random>
#include <thread>

namespace epi::test {
namespace {

std::vector<glm::vec2> uniform_cloud(std::size_t count, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto share = [&] { return static_cast<float>(random() >> 40U) * 0x1p-24F; };
    std::vector<glm::vec2> points(count);
    for (glm::vec2& point : points) point = {share(), share()};
    return points;
}

std::size_t crossings_of(const std::vector<Point>& line) {
    const auto separates = [&](std::size_t a, std::size_t b) {
        const Point along = line[a + 1] - line[a];
        return cross(along, line[b] - line[a]) * cross(along, line[b + 1] - line[a]) < 0;
    };
    std::size_t count = 0;
    for (std::size_t a = 0; a + 1 < line.size(); ++a)
        for (std::size_t b = 0; b < a; ++b) count += separates(a, b) && separates(b, a) ? 1U : 0U;
    return count;
}

Stroke polygon_of(const std::vector<glm::vec2>& points, const ShortTour& tour) {
    Stroke stroke;
    for (const std::uint32_t index : tour.order) stroke.points.emplace_back(points[index].x, points[index].y);
    stroke.close();
    return stroke;
}

TEST_CASE("The neighbours of each point are those that a full search finds") {
    constexpr std::size_t count = 5;
    const std::vector<glm::vec2> points = uniform_cloud(GENERATE(6, 17, 33, 700), 1);
    const std::vector<std::uint32_t> lists = NeighbourSearch(points).nearest_to_each(count, {});
    for (std::size_t i = 0; i < points.size(); ++i) {
        std::vector<std::uint32_t> all(points.size());
        std::iota(all.begin(), all.end(), 0);
        std::ranges::sort(all, {}, [&](std::uint32_t other) { return glm::distance(points[i], points[other]); });
        REQUIRE(std::ranges::equal(std::span(all).subspan(1, count), std::span(lists).subspan(i * count, count)));
    }
}

TEST_CASE("A tour visits each point once and does not cross itself") {
    std::vector<glm::vec2> points = uniform_cloud(GENERATE(1, 2, 3, 4, 5, 9, 60, 2049, 3000), 2);
    const std::string shape = GENERATE("even", "clusters", "on a line", "repeated");
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (shape == "clusters") points[i] = points[i] * 0.01F + glm::vec2(i % 7, i * i % 5);
        if (shape == "on a line") points[i].y = 1;
        if (shape == "repeated") points[i] = points[i % 3];
    }
    CAPTURE(points.size(), shape);
    const ShortTour tour = short_tour(points, {});
    std::vector<std::uint32_t> sorted = tour.order;
    std::ranges::sort(sorted);
    std::vector<std::uint32_t> each_once(points.size());
    std::iota(each_once.begin(), each_once.end(), 0);
    REQUIRE(sorted == each_once);
    CHECK(crossings_of(polygon_of(points, tour).points) == 0);
}

TEST_CASE("A tour is short and is the same on fewer cores") {
    constexpr std::size_t count = 20'000;
    const std::vector<glm::vec2> points = uniform_cloud(count, 3);
    const ShortTour tour = short_tour(points, {});
    // The shortest tour of n random points in the unit square is about 0.7124 sqrt(n) long.
    CHECK(arc_length(polygon_of(points, tour)) < 1.14 * 0.7124 * std::sqrt(count));
    ShortTour in_background;
    std::thread([&] { run_in_background([&] { in_background = short_tour(points, {}); }); }).join();
    CHECK(in_background.order == tour.order);
}

TEST_CASE("A rounded tour is smooth and still does not cross itself") {
    const std::vector<glm::vec2> points = uniform_cloud(400, 4);
    const ShortTour tour = short_tour(points, {});
    const Stroke polygon = polygon_of(points, tour);
    std::vector<PolygonCorner> corners;
    corners.reserve(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) corners.push_back({polygon.points[i], tour.clearance[i]});
    const Stroke rounded = rounded_polygon(corners, true);
    REQUIRE(rounded.closed());
    CHECK(crossings_of(rounded.flattened(2e-5)) == 0);
    for (std::size_t i = 0; i < rounded.segment_count(); ++i) {
        const Point after = rounded.segment((i + 1) % rounded.segment_count()).velocity(0);
        REQUIRE(std::abs(std::arg(after / rounded.segment(i).velocity(1))) < 1e-6);
    }
}

TEST_CASE("Unordered points are noticed and can be joined by a tour") {
    std::string cloud;
    std::string circle;
    for (const glm::vec2 point : uniform_cloud(500, 5)) cloud += fmt::format("{},{}\n", point.x, point.y);
    for (int i = 0; i < 500; ++i) circle += fmt::format("{},{}\n", std::cos(tau * i / 500), std::sin(tau * i / 500));
    CHECK(seems_unordered(read_drawing(cloud)));
    CHECK_FALSE(seems_unordered(read_drawing(circle)));

    const Folder folder;
    write_file(folder / "cloud.csv", cloud);
    expect_in(shell(folder, "epicycles outline cloud.csv").err, "--unordered");
    const Outcome joined = shell(folder, "epicycles outline cloud.csv --unordered");
    CHECK(joined.err.empty());
    const Stroke tour = read_drawing(joined.out).strokes.at(0);
    CHECK(tour.points.size() == 501);
    CHECK(arc_length(tour) < 20);
}

TEST_CASE("A tour of a drawing of dots visits their middles") {
    std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)";
    for (int i = 0; i < 12; ++i)
        svg += fmt::format(R"(<circle cx="{}" cy="{}" r="0.5"/>)", 10 + i * 5 % 12 * 7, 10 + i % 2 * 80);
    const Stroke tour = joined_by_tour(read_drawing(svg + "</svg>"), {}).strokes.at(0);
    CHECK(tour.points.size() == 13);
    CHECK(arc_length(tour) == Approx(2 * 70 + 2 * std::hypot(7, 80)).epsilon(1e-3));
}

} // namespace

} // namespace epi::test
