#include "presets/demos.hpp"
#include "curve/pen.hpp"
#include "curve/sampling.hpp"
#include "formats/svg/path_data.hpp"
#include "vector/painting.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <span>
#include <vector>

#include <fmt/format.h>

namespace epi {
namespace {

/// Seeded random numbers. The standard's distributions differ between libraries, so only its engine is used.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}
    double between(double low, double high) {
        return std::lerp(low, high, static_cast<double>(engine_() >> 11U) * 0x1p-53);
    }

private:
    std::mt19937_64 engine_;
};

/// A colour that goes from gold, at a share of 0, through rose and violet to teal, at 1.
Colour sunset(double share) {
    constexpr std::array stops{Colour::hex(0xffd27d), Colour::hex(0xffa06b), Colour::hex(0xff7597),
                               Colour::hex(0xc38bff), Colour::hex(0x74b6ff), Colour::hex(0x6fe3d2)};
    const double place = std::clamp(share, 0.0, 0.999) * (stops.size() - 1);
    const auto stop = static_cast<std::size_t>(place);
    return mix(stops.at(stop), stops.at(stop + 1), place - std::floor(place));
}

void add(Drawing& drawing, std::vector<Stroke> strokes, Colour colour) {
    for (Stroke& stroke : strokes) {
        stroke.colour = colour;
        drawing.strokes.push_back(std::move(stroke));
    }
}

struct Wing {
    const char* outline; ///< SVG path data.
    const char* margin;  ///< A smooth line inside the outer edge, towards which the cells fan out.
    Point root;
    std::size_t cells;
    double first_hue;
    double last_hue;
};

void add_wing(Drawing& drawing, const Wing& wing) {
    add(drawing, parse_path_data(wing.outline).strokes, sunset((wing.first_hue + wing.last_hue) / 2));
    const std::size_t steps = 10 * wing.cells;
    const std::vector<Point> margin =
        sample_by_length(make_tour(parse_path_data(wing.margin).strokes, Closure::jump), steps, {}).points;
    for (std::size_t cell = 0; cell < wing.cells; ++cell) {
        const auto at = [&](std::size_t tenth, double share) {
            return mix(wing.root, margin[10 * cell + tenth], share);
        };
        Pen pen;
        pen.move(at(5, 0.2));
        pen.cubic(at(2, 0.4), at(1, 0.6), at(1, 0.78));
        pen.cubic(at(1, 0.91), at(9, 0.91), at(9, 0.78));
        pen.cubic(at(9, 0.6), at(8, 0.4), at(5, 0.2));
        pen.close();
        pen.ellipse(at(5, 0.975), {2.1, 2.1});
        add(drawing, pen.finish(),
            sunset(std::lerp(wing.first_hue, wing.last_hue,
                             static_cast<double>(cell) / static_cast<double>(wing.cells - 1))));
    }
}

/// The artwork that the fill shows: dark wings, with cells that brighten outwards.
Artwork coloured_in(const std::vector<Stroke>& strokes) {
    constexpr Colour dusk = Colour::hex(0x1d1452);
    constexpr double least_wing = 90;
    Painting painting;
    for (const Stroke& stroke : strokes) {
        const bool wing = stroke.bounds().size() > least_wing;
        const Colour inner = mix(dusk, stroke.colour, wing ? 0 : 0.35);
        const Colour outer = wing ? mix(Colour::hex(0x3a1a78), stroke.colour, 0.25) : stroke.colour;
        const Gradient outwards{.stops = {{0.1F, premultiplied(inner)}, {wing ? 1 : 0.6F, premultiplied(outer)}},
                                .to_unit = Affine::similarity(1.0 / 125),
                                .radial = true};
        if (stroke.closed())
            painting.operations.push_back({{stroke}, {stroke.colour, 1, std::make_shared<const Gradient>(outwards)}});
        painting.operations.push_back({.contours = {stroke},
                                       .paint = {stroke.colour},
                                       .kind = PaintOperation::Kind::pen,
                                       .width = wing ? 0.9 : 0.6});
    }
    return {std::make_shared<const Painting>(std::move(painting))};
}

} // namespace

Drawing butterfly() {
    Drawing half;
    add_wing(half, {"M5 13C20 52 62 84 104 86C119 87 120 75 114 63C108 50 107 35 99 21C92 9 78 5 62 4C40 3 20 4 6 6Z",
                    "M97 79.5C114 82 111 72 106 62C101 50 100 37 93 25C90 19 85 14 78 11",
                    {5, 8},
                    6,
                    0,
                    0.42});
    add_wing(half, {"M6 2C26 0 54 1 70-5C85-11 87-27 80-39C76-47 70-51 68-57C66-66 77-78 76-89C75-97 66-96 64-88C62-79 "
                    "60-69 52-67C44-65 35-67 28-60C16-48 9-26 5-9Z",
                    "M70-9C82-18 78-32 71-41C64-52 54-61 42-60C36-60 31-56 27-51",
                    {5, -1},
                    5,
                    0.55,
                    1});
    add(half, parse_path_data("M1.5 26C4 44 12 60 23 68C28 71 32 66 28 63C26 61.500 24 63 25 64.500").strokes,
        sunset(0));

    Drawing whole = half;
    half.transform(Affine::scaling(-1, 1));
    whole.strokes.insert(whole.strokes.end(), half.strokes.begin(), half.strokes.end());
    add(whole,
        parse_path_data("M0 26C5 26 5 19 2.500 17C6 12 5 2 2.500-2C6-14 3-36 0-44C-3-36-6-14-2.500-2C-5 2-6 12-2.500 "
                        "17C-5 19-5 26 0 26Z")
            .strokes,
        sunset(0));
    whole.artwork = coloured_in(whole.strokes);
    return whole;
}

Series garden(std::size_t curves, std::size_t terms) {
    const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(curves))));
    Series series;
    for (std::size_t index = 0; index < curves; ++index) {
        Random random(index);
        const std::size_t row = index / columns;
        const Point place(static_cast<double>(index % columns), -static_cast<double>(row));
        const auto petals = static_cast<std::int32_t>(random.between(3, 9));
        const Colour colour =
            sunset((place.real() - place.imag()) / static_cast<double>(2 * columns) + random.between(-0.08, 0.08));
        Chain chain{{{0, {}, place}}, {{0, 1, colour}}};
        chain.terms.reserve(terms);
        double radius_sum = 0;
        // Frequencies of 1 + a multiple of m give m-fold symmetry, and real coefficients a mirror line.
        for (std::int32_t rank = 0; chain.terms.size() < terms; ++rank) {
            const std::int32_t multiple = -frequency_of_rank(rank);
            const double radius = rank == 0 ? 1 : random.between(-0.7, 0.7) / std::pow(std::abs(multiple), 2.6);
            chain.terms.push_back({1 + petals * multiple, {}, radius});
            radius_sum += std::abs(radius);
        }
        for (Term& term : std::span(chain.terms).subspan(1)) term.coefficient *= Point(0, 0.47 / radius_sum);
        series.curves.push_back(std::move(chain));
    }
    return series;
}

Series abyss() {
    constexpr int count = 180;
    constexpr double decades = 14.5;
    constexpr int petals = 5; // Every frequency is 1 more than a multiple of this, which gives the symmetry.
    Random random(7);
    Series series{{Chain{{Term{}}}}};
    for (int j = 0; j < count; ++j) {
        const double depth = decades * j / count;
        // Time slows as the zoom grows, so a circle's speed must grow as it shrinks, as far as a frequency can.
        const double speed = std::pow(10, std::min(0.8 * depth, 8 + depth / 12));
        const int k = 1 + petals * (static_cast<int>(speed / petals) + (j + 1) / 2) * (j % 2 == 0 ? 1 : -1);
        const Colour colour =
            parse_colour(fmt::format("hsl({},100%,76%)", std::fmod(200 + 55 * depth, 360))).value_or(Colour{});
        series.curves.front().terms.push_back({k, colour, std::polar(std::pow(10, -depth), random.between(-pi, pi))});
    }
    return series;
}

Series rough_series(std::size_t terms) {
    Random random(1);
    Series series{{Chain{{Term{}}}}};
    std::vector<Term>& list = series.curves.front().terms;
    list.reserve(terms);
    for (std::int32_t rank = 1; list.size() < terms; ++rank) {
        const std::int32_t k = frequency_of_rank(rank);
        list.push_back({k, {}, std::polar(1.0 / std::abs(k), random.between(-pi, pi))});
    }
    return series;
}

} // namespace epi
