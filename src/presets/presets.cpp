#include "presets/presets.hpp"
#include "formats/formula.hpp"
#include "presets/clock.hpp"
#include "presets/demos.hpp"
#include "presets/still_life.hpp"
#include "series/operations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

namespace epi {
namespace {

/// Frequencies, each with its coefficient.
using Terms = std::vector<std::pair<double, Point>>;

/// One chain with these terms. Terms of the same frequency are added up.
Subject of_terms(const Terms& list) {
    Chain chain{{Term{}}};
    for (const auto& [frequency, coefficient] : list) {
        const auto k = static_cast<std::int32_t>(frequency);
        const auto same = std::ranges::find(chain.terms, k, &Term::frequency);
        if (same != chain.terms.end())
            same->coefficient += coefficient;
        else
            chain.terms.push_back({.frequency = k, .coefficient = coefficient});
    }
    return {.content = Series{{std::move(chain)}}};
}

Preset formula(std::string name, std::string explanation, const std::string& text) {
    return {std::move(name), std::move(explanation), {}, [text](const PresetValues& /*values*/) {
                return Subject{.content = parse_formula(text, -pi, pi)};
            }};
}

/// The graph of two cycles of a wave. In `height`, P stands for the phase of one cycle, from 0 to 1.
Preset wave(std::string name, std::string explanation, std::string_view height) {
    std::string text = "t; pi/2 * (";
    for (const char c : height) text += c == 'P' ? std::string("mod((t + pi) / pi, 1)") : std::string(1, c);
    return formula(std::move(name), std::move(explanation), text + ")");
}

Preset points(std::string name, std::string explanation, const std::vector<Point>& list) {
    return {std::move(name), std::move(explanation), {}, [list](const PresetValues& /*values*/) {
                return Subject{.content = Drawing{.strokes = {{.points = list}}, .listed = true},
                               .use_input_points = true};
            }};
}

std::vector<Point> ell() {
    std::vector<Point> list;
    for (int step = -24; step <= 16; ++step) list.emplace_back(std::max(step, 0), std::max(-step, 0));
    return list;
}

double radians(const PresetValues& values, const char* name) {
    return values.at(name) * pi / 180;
}

Subject line(const PresetValues& values) {
    const Point half = std::polar(0.5, radians(values, "angle"));
    return of_terms({{0, {values.at("x"), values.at("y")}}, {1, half}, {-1, half}});
}

/// Frequencies a and -b with no common factor draw a star with a + b points.
Preset star(std::string name, std::string explanation, double count, double inner) {
    return {std::move(name),
            std::move(explanation),
            {{"points", count, 3, 99, true}, {"inner", inner, 1, 50}},
            [](const PresetValues& values) {
                const auto total = static_cast<int>(values.at("points"));
                int forwards = (total - 1) / 2;
                while (std::gcd(forwards, total) != 1) --forwards;
                return of_terms(
                    {{forwards, std::polar(50.0, -pi)}, {forwards - total, std::polar(values.at("inner"), pi / 4)}});
            }};
}

Subject lissajous(const PresetValues& values) {
    const Point x = std::polar(values.at("width") / 2, radians(values, "delta") - pi / 2);
    const double y = values.at("height") / 2;
    return of_terms({{values.at("a"), x}, {-values.at("a"), std::conj(x)}, {values.at("b"), y}, {-values.at("b"), -y}});
}

/// The exact series of a square of half-width 1, drawn clockwise from (1, 0) at a constant speed.
Subject square(const PresetValues& /*values*/) {
    Terms terms;
    for (int n = 1; n < 2000; n += 2) {
        const int frequency = n % 4 == 1 ? -n : n;
        const int sign = n % 8 == 1 || n % 8 == 7 ? 1 : -1;
        terms.emplace_back(frequency, 8 * sign * std::numbers::sqrt2 / (pi * pi * n * n));
    }
    Subject subject = of_terms(terms);
    subject.backdrop = {{.points = {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}, {1, 1}}}};
    return subject;
}

Subject mars(const PresetValues& /*values*/) {
    Subject subject = of_terms({{42, 60}, {79, 39.5}});
    subject.backdrop = earth_symbol(3.5);
    subject.period_seconds = 120;
    return subject;
}

Subject clock(const PresetValues& values) {
    const double hours = values.at("hours");
    const bool real_time = values.at("time") < 0;
    Terms hands{{-1, {0, 50}}, {-hours, {0, 28}}};
    if (values.at("seconds") > 0) hands.emplace_back(-60 * hours, Point(0, 10));
    Subject subject = of_terms(hands);
    advance(std::get<Series>(subject.content).curves.front(), (real_time ? local_hours() : values.at("time")) / hours);
    subject.backdrop = clock_face(static_cast<int>(hours), 100.0);
    subject.period_seconds = real_time ? hours * 3600 : 60 * hours;
    return subject;
}

Subject trefoil(const PresetValues& /*values*/) {
    return {.content = parse_formula("sin(t) + 2*sin(2*t); cos(t) - 2*cos(2*t); -sin(3*t)", -pi, pi),
            .angles = {.azimuth = 10, .elevation = 66}};
}

Subject torus_knot(const PresetValues& values) {
    const std::string text = fmt::format("(2 + cos({1}*t)) * cos({0}*t); (2 + cos({1}*t)) * sin({0}*t); sin({1}*t)",
                                         values.at("p"), values.at("q"));
    return {.content = parse_formula(text, -pi, pi), .angles = {.azimuth = -25, .elevation = 60}};
}

/// Integrates Lorenz's equations by the classical Runge-Kutta method, and keeps the path once it is on the attractor.
Subject lorenz(const PresetValues& values) {
    constexpr double step = 1.0 / 1024;
    constexpr double settling = 15;
    const auto flow = [](Point3 p) {
        return Point3(10 * (p.y - p.x), p.x * (28 - p.z) - p.y, p.x * p.y - 8.0 / 3 * p.z);
    };
    Stroke stroke;
    Point3 position(1, 1, 1);
    for (int count = 0; count * step < settling + values.at("length"); ++count) {
        const Point3 first = flow(position);
        const Point3 second = flow(position + step / 2 * first);
        const Point3 third = flow(position + step / 2 * second);
        const Point3 fourth = flow(position + step * third);
        position += step / 6 * (first + 2.0 * second + 2.0 * third + fourth);
        if (count * step < settling) continue;
        stroke.points.emplace_back(position.x, position.y);
        stroke.heights.push_back(position.z);
    }
    return {.content = Drawing{.strokes = {std::move(stroke)}}, .angles = {.azimuth = 28, .elevation = 14}};
}

Subject garden_subject(const PresetValues& values) {
    const auto curves = static_cast<std::size_t>(values.at("curves"));
    const auto terms = static_cast<std::size_t>(values.at("terms"));
    return {.content = garden(curves, terms)};
}

Subject rough_subject(const PresetValues& values) {
    const auto power = static_cast<unsigned>(values.at("power"));
    return {.content = rough_series(std::size_t{1} << power)};
}

std::vector<Preset> showpieces() {
    return {
        {"butterfly",
         "The demo: many coloured strokes, drawn by one chain",
         {},
         [](const PresetValues& /*values*/) { return Subject{.content = butterfly()}; }},
        {.name = "still-life", .explanation = "A shaded picture as one line, made for --rise", .picture = still_life},
        {"clock",
         "Three hands, tip to tail; time is HH:MM, HH:MM:SS or now",
         {{"hours", 12, 2, 24, true}, {"time", 0, present_time, 24}, {"seconds", 1, 0, 1, true}},
         clock},
        {"mars", "Ptolemy's model: 37 retrograde loops about the Earth in 79 years", {}, mars},
        {"garden",
         "Many different curves in one batch",
         {{"curves", 1024, 1, 4096, true}, {"terms", 4096, 2, 4096, true}},
         garden_subject},
        {"abyss",
         "Circles at every scale, made for --dive 1e12",
         {},
         [](const PresetValues& /*values*/) { return Subject{.content = abyss()}; }},
        {"rough",
         "Radius 1/|k| and random phases: a curve in which every term matters",
         {{"power", 14, 1, 24, true}},
         rough_subject},
    };
}

std::vector<Preset> few_circles() {
    return {
        formula("circle", "One term is one circle", "cos(t); sin(t)"),
        {"line",
         "Two equal circles, turning opposite ways, draw a straight line: the Tusi couple",
         {{"angle", 0, -180, 180}, {"x", 0, -100, 100}, {"y", 0, -100, 100}},
         line},
        {"ellipse",
         "Two unequal circles give semi-axes r1 + r2 and r1 - r2",
         {{"r1", 2, 0.1, 10}, {"r2", 0.75, 0, 10}},
         [](const PresetValues& values) { return of_terms({{1, values.at("r1")}, {-1, values.at("r2")}}); }},
        formula("astroid", "Four cusps from only two terms", "cos(t)^3; sin(t)^3"),
        formula("astroid7", "Seventh powers need four terms", "cos(t)^7; sin(t)^7"),
        formula("heart", "Exactly eight circles", "16*sin(t)^3; 13*cos(t) - 5*cos(2*t) - 2*cos(3*t) - cos(4*t)"),
        star("star5", "Frequencies a and -b make a + b points", 5, 25),
        star("star7", "Seven points, from frequencies 3 and -4", 7, 35),
        {"lissajous",
         "Two sine waves at right angles are four circles",
         {{"a", 3, 1, 50, true},
          {"b", 2, 1, 50, true},
          {"delta", 90, -180, 180},
          {"width", 1, 0.1, 10},
          {"height", 1, 0.1, 10}},
         lissajous},
        points("three-points", "Three terms pass through any three points", {{-30, 15}, {20, 65}, {-20, -50}}),
    };
}

std::vector<Preset> corners_and_jumps() {
    return {
        {"square", "Corners make the radii fall as 1/k^2", {}, square},
        formula("wave", "An open curve, which jumps back to its start", "9*t^2; 15*t*cos(4*t)"),
        formula("loop", "A closed curve with a corner where its ends meet", "t^2*sin(t)*cos(t); t*cos(t/2)"),
        formula("vee", "A cusp, and a jump between the ends", "t^3; 4*t^2"),
        formula("spiral", "Three turns outwards, then a jump to the middle",
                "(t + pi)*cos(3*(t + pi)); (t + pi)*sin(3*(t + pi))"),
        points("ell", "An open L, whose series rings near its ends", ell()),
    };
}

std::vector<Preset> waves() {
    return {
        wave("sine-wave", "Smooth in y, while x jumps back", "sin(2*pi*P)"),
        wave("square-wave", "Each jump overshoots by 8.949%: the Gibbs phenomenon", "P < 0.5 ? 1 : -1"),
        wave("triangle-wave", "Corners converge faster than jumps", "P < 0.25 ? 4*P : (P < 0.75 ? 2 - 4*P : 4*P - 4)"),
    };
}

std::vector<Preset> curves_in_space() {
    return {
        {"trefoil", "A knot in space, from four tilted circles", {}, trefoil},
        {"torus-knot",
         "It winds p times round a ring's axis, and q times through its hole",
         {{"p", 3, 1, 20, true}, {"q", 7, 1, 40, true}},
         torus_knot},
        {"lorenz", "An open stretch of Lorenz's attractor", {{"length", 18, 1, 100}}, lorenz},
    };
}

} // namespace

std::vector<PresetGroup> preset_groups() {
    return {{.title = "Showpieces", .presets = showpieces()},
            {.title = "A few circles", .presets = few_circles()},
            {.title = "Corners and jumps", .presets = corners_and_jumps()},
            {.title = "Waves", .presets = waves()},
            {.title = "In space", .presets = curves_in_space()}};
}

std::vector<Preset> all_presets() {
    std::vector<Preset> presets;
    for (const PresetGroup& group : preset_groups())
        presets.insert(presets.end(), group.presets.begin(), group.presets.end());
    return presets;
}

} // namespace epi
