// Tests the subdivision and merging of curves whose shape is known, and the interpolation that serves them.

#include "series/native_fft.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"
#include "system/parallel.hpp"
#include "trail/series_table.hpp"
#include "trail/tessellate.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <thread>

namespace epi::test {
namespace {

/// A circle that is drawn `turns` times in a period, about a centre that goes once round the unit circle.
class Coil final : public PeriodicCurve {
public:
    Coil(double radius, int turns) : radius_(radius), turns_(turns) {}

    [[nodiscard]] Point at(double time) const override {
        ++evaluations;
        return rotor(1, to_turn(time)) + radius_ * rotor(turns_, to_turn(time));
    }
    [[nodiscard]] double deviation(int level, std::uint64_t /*index*/) const override {
        const double angle = std::ldexp(tau, -level);
        return std::min(2.0, angle * angle / 8) + radius_ * std::min(2.0, std::pow(angle * turns_, 2) / 8);
    }

    mutable std::atomic<std::size_t> evaluations = 0;

private:
    double radius_;
    int turns_;
};

Refinement everywhere_within(double tolerance, std::size_t budget = std::size_t{1} << 22) {
    return {.region = Box::everywhere(), .tolerance = tolerance, .longest = infinity, .budget = budget};
}

const std::array pen_always_down{PenSpan{}};

/// The greatest distance between `curve` and one end of the pieces' morph, at several times in each piece.
double worst_error_of(std::span<const Piece> pieces, Point MovingPoint::* end, const PeriodicCurve& curve) {
    double worst = 0;
    for (const Piece& piece : pieces)
        for (const double share : {0.0, 0.2, 0.5, 0.7}) {
            const Point drawn = mix(piece.from.*end, piece.to.*end, share);
            worst = std::max(worst, length(drawn - curve.at(std::lerp(piece.begin, piece.end, share))));
        }
    return worst;
}

bool covers_the_period(std::span<const Piece> pieces) {
    const auto has_gap = [](const Piece& a, const Piece& b) { return a.end != b.begin || a.to.now != b.from.now; };
    return pieces.front().begin == 0 && pieces.back().end == 1 &&
           std::ranges::adjacent_find(pieces, has_gap) == pieces.end();
}

TEST_CASE("Tessellation covers the period in order, within the tolerance and with few pieces") {
    constexpr double radius = 0.1;
    constexpr double tolerance = 1e-4;
    const int turns = GENERATE(7, 2000, 2500); // The last two are long enough to be shared among threads.
    const Coil coil(radius, turns);
    const std::vector<Piece> pieces = tessellate(coil, nullptr, pen_always_down, everywhere_within(tolerance), {});
    CHECK(covers_the_period(pieces));
    CHECK(worst_error_of(pieces, &MovingPoint::now, coil) <= tolerance);
    const double fewest_chords = turns * pi * std::sqrt(radius / (2 * tolerance));
    // Two pieces of an arc merge if each takes under 0.18 of the tolerance, and 1 / sqrt(0.18) is just under 2.4.
    // Without merging, 2500 turns would take 3 times the fewest.
    CHECK(static_cast<double>(pieces.size()) < 2.4 * fewest_chords);

    std::vector<Piece> with_fewer_threads;
    std::jthread([&] {
        run_in_background(
            [&] { with_fewer_threads = tessellate(coil, nullptr, pen_always_down, everywhere_within(tolerance), {}); });
    }).join();
    CHECK(std::ranges::equal(pieces, with_fewer_threads, {}, &Piece::end, &Piece::end));
}

TEST_CASE("Tessellation of a morph holds at both of its ends") {
    const Coil first(0.1, 5);
    const Coil last(0.02, 900);
    const std::vector<Piece> pieces = tessellate(first, &last, pen_always_down, everywhere_within(1e-4), {});
    CHECK(worst_error_of(pieces, &MovingPoint::now, first) <= 1e-4);
    CHECK(worst_error_of(pieces, &MovingPoint::later, last) <= 1e-4);
}

TEST_CASE("Tessellation draws exactly the times at which the pen is down") {
    std::vector<PenSpan> pen;
    pen.reserve(300);
    for (int span = 0; span < 300; ++span) pen.push_back({.begin = span / 300.0, .end = (span + 0.3) / 300});
    std::vector<double> durations(pen.size());
    for (const Piece& piece : tessellate(Coil(0.1, GENERATE(3, 2000)), nullptr, pen, everywhere_within(1e-4), {}))
        durations.at(piece.span) += piece.end - piece.begin;
    CHECK(std::ranges::min(durations) == Approx(0.001));
    CHECK(std::ranges::max(durations) == Approx(0.001));
}

TEST_CASE("Tessellation of a deep view evaluates little but what is in it") {
    const Coil coil(0.1, 50);
    Refinement refinement = everywhere_within(1e-13);
    refinement.region = {};
    refinement.region.add_disc(coil.at(0.37), 1e-9);
    refinement.longest = 2e-10;
    const std::vector<Piece> pieces = tessellate(coil, nullptr, pen_always_down, refinement, {});
    CHECK(coil.evaluations < 500);
    CHECK(std::ranges::any_of(pieces, [](const Piece& piece) { return piece.begin <= 0.37 && piece.end > 0.37; }));
}

TEST_CASE("Tessellation beyond its budget is equally coarse everywhere") {
    Refinement refinement = everywhere_within(1e-9, 50'000);
    refinement.coarse_budget = 5000;
    const std::vector<Piece> pieces = tessellate(Coil(0.1, 100), nullptr, pen_always_down, refinement, {});
    CHECK(covers_the_period(pieces));
    CHECK(pieces.size() == 4096);
    CHECK(std::ranges::all_of(pieces, [](const Piece& piece) { return piece.end - piece.begin == 1.0 / 4096; }));
}

TEST_CASE("Tessellation ends even if no bound ever decides an interval") {
    const Coil coil(0.1, 1 << 30);
    Refinement refinement = everywhere_within(1e-9, 1000);
    refinement.region = {};
    refinement.region.add_disc(1.15, 1e-6); // This is within the deviation of the curve, but not on it.
    CHECK(tessellate(coil, nullptr, pen_always_down, refinement, {}).size() <= 1000);
    CHECK(coil.evaluations < 100'000);
}

TEST_CASE("A table's approximate points are within the tolerance that was asked for") {
    Chain chain{{Term{}}};
    for (int k = 1; const Point c : random_points(256, 1)) chain.terms.push_back({k++, {}, c});
    NativeFft fft;
    const SeriesTables tables({std::make_shared<const Series>(Series{{chain}}), SIZE_MAX, 0, nullptr}, nullptr, fft,
                              {});
    for (const double tolerance : {1.0, 1e-3, 1e-7, 1e-11})
        for (const double time : {1e-4, 0.123456, 0.5, 0.9999, 1.0})
            CHECK(length(tables[0].approximately_at(time, tolerance) - evaluate(chain.terms, time)) <= tolerance);
}

} // namespace
} // namespace epi::test
