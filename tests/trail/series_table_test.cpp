// Tests the tables from which a trail is evaluated, and how the trail is cut into lines.

#include "curve/sampling.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"
#include "trail/series_table.hpp"
#include "trail/tessellate.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

namespace epi::test {
namespace {

TEST_CASE("A series is tabulated and cut into lines within the tolerance") {
    check_property([](Dice& dice) {
        const std::uint64_t seed = dice.word();
        Chain chain{{Term{}}};
        const int stride = dice.one_of({1, 7, 100'003});
        for (int k = 1; const Point c : random_points(dice.between<std::size_t>(1, 200), seed)) {
            chain.terms.push_back(
                {(k % 2 == 0 ? k : -k) * (k > 3 ? stride : 1), {}, c / std::pow(k, 2) / (k > 3 ? stride : 1.0)});
            ++k;
        }
        NativeFft fft;
        const SeriesTables tables({std::make_shared<const Series>(Series{{chain}}), SIZE_MAX, 1e-4, nullptr}, nullptr,
                                  fft, {});
        for (const Piece& piece :
             tessellate(tables[0], nullptr, chain.pen, {{{-99, -99}, {99, 99}}, 3e-3, 1, 1U << 20U}, {}))
            ensure(length(mix(piece.from.now, piece.to.now, 0.4) -
                          evaluate(chain.terms, std::lerp(piece.begin, piece.end, 0.4))) < 3.1e-3);
    });
}

TEST_CASE("Zooming shows the drawing and not its samples") {
    const auto model = model_of(scene_of("preset:butterfly", "terms=2^20"));
    const auto exact = sample_by_length(make_tour(plane_of(*model).source.strokes, Closure::lift), 1001, {}).points;
    NativeFft fft;
    const SeriesTables tables({plane_of(*model).series, SIZE_MAX, 0, nullptr}, nullptr, fft, {});
    std::vector<double> errors(exact.size());
    for (std::size_t p = 0; p < exact.size(); ++p)
        errors[p] = length(tables[0].at(static_cast<double>(p) / 1001) - exact[p]) / model->bounds.size();
    std::ranges::sort(errors);
    CHECK(errors[errors.size() / 2] < 5e-10);
    CHECK(errors.back() < 1e-5);
}

} // namespace
} // namespace epi::test
