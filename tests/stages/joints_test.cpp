// Tests the joints that the stages give together, against the reference sums.

#include "analysis/build_model.hpp"
#include "presets/demos.hpp"
#include "render/offscreen.hpp"
#include "series/reference.hpp"
#include "support/chains.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

namespace epi::test {
namespace {

double worst_gap(std::span<const Point> found, std::span<const Point> exact) {
    REQUIRE(found.size() == exact.size());
    double worst = 0;
    for (std::size_t i = 0; i < exact.size(); ++i) worst = std::max(worst, length(found[i] - exact[i]));
    return worst;
}

EngineOptions with_workgroup(std::uint32_t workgroup) {
    return {.render = {.workgroup = workgroup, .chain = Placement::device}};
}

TEST_CASE("Every partial sum of a million terms matches the reference") {
    const Gpu gpu(GENERATE(placed(Placement::device), placed(Placement::cpu), discrete_options()));
    const auto series = std::make_shared<const Series>(rough_series(1U << 20U));
    CHECK(worst_gap(gpu->joints(series, SIZE_MAX, 0.7272364).front(),
                    partial_sums(series->curves[0].terms, 0.7272364)) < 1e-8);
}

TEST_CASE("Each size of workgroup sums curves of unequal lengths") {
    const Gpu gpu(GENERATE(with_workgroup(32), with_workgroup(256), placed(Placement::cpu)));
    const Series series = unequal_curves();
    for (const std::size_t count : {SIZE_MAX, std::size_t{70}, std::size_t{1}}) {
        const auto joints = gpu->joints(std::make_shared<const Series>(series), count, 5.3);
        for (std::size_t curve = 0; curve < series.curves.size(); ++curve)
            CHECK(worst_gap(joints[curve], partial_sums(series.curves[curve].first(count), 5.3)) < 1e-6);
    }
}

TEST_CASE("A morph's joints are those of its blended terms") {
    const Gpu gpu(GENERATE(placed(Placement::device), placed(Placement::cpu), discrete_options()));
    const ChainDraw chain = morphing(chain_of(rough_series(5001)));
    CHECK(worst_gap(gpu->joints_drawn(chain, 1e11).front(),
                    partial_sums(chain.blended().series->curves[0].terms, chain.time)) *
              1e11 <
          0.05);
}

TEST_CASE("Bands and the dropped tail keep the chain within a quarter pixel") {
    // Equal phases are the worst case: at time 0 all terms line up.
    const bool aligned = GENERATE(false, true);
    Series series = rough_series(1U << 18U);
    for (Term& term : series.curves[0].terms)
        if (aligned) term.coefficient = std::abs(term.coefficient);
    const Gpu gpu(GENERATE(placed(Placement::device), placed(Placement::cpu), discrete_options()));
    constexpr double scale = 150;
    // The shaders' bands always have 64 terms, so they start further down the chain than the CPU's.
    const std::size_t terms_per_joint = gpu->options().render.chain == Placement::cpu ? 8 : 2;
    for (const double time : {0.0, 3e-6, 0.37}) {
        const std::size_t count = time == 0 ? SIZE_MAX : 200'003;
        const auto exact = partial_sums(series.curves[0].first(count), time);
        const auto drawn =
            gpu->joints_drawn({.series = std::make_shared<const Series>(series), .count = count, .time = time}, scale)
                .front();
        CHECK(drawn.size() < exact.size() / terms_per_joint);
        CHECK(length(drawn.back() - exact.back()) * scale < 0.06);
        for (std::size_t j = 0; j < exact.size(); j += 499)
            REQUIRE(distance_to_line(exact[j], drawn) * scale < shader::max_band_radius_sum / 2 + 0.01);
    }
}

TEST_CASE("A tail too small to see is not evaluated") {
    const Gpu gpu;
    const auto model = model_of(scene_of("preset:butterfly", "terms=2^20"));
    const ChainDraw chain{.series = plane_of(*model).series, .count = SIZE_MAX, .time = 0.3};
    const auto drawn = gpu->joints_drawn(chain, 2).front();
    CHECK(drawn.size() < 1U << 18U);
    CHECK(length(drawn.back() - evaluate(plane_of(*model).series->curves[0].terms, 0.3)) * 2 < 0.06);
}

TEST_CASE("The tip of a million terms holds at a billion times the size") {
    EngineOptions options = GENERATE(placed(Placement::cpu), discrete_options(),
                                     EngineOptions{{.float64 = false}, {.chain = Placement::device}});
    const Gpu gpu(options);
    const Scene scene = scene_of("preset:butterfly", "terms=2^20");
    Job job;
    const auto model = build_model(AnalysisSettings(scene), *gpu, job);
    const double scale = 1e9 * fitted_scale(model->bounds, default_size);
    const auto reference = model_of(scene);
    const Point exact = evaluate(plane_of(*reference).series->curves[0].terms, 0.37);
    CHECK(length(gpu->joints_drawn({.series = plane_of(*model).series, .count = SIZE_MAX, .time = 0.37}, scale)
                     .front()
                     .back() -
                 exact) *
              scale <
          0.25);
}

TEST_CASE("The number of dispatches and draws does not grow with the curves") {
    const Gpu gpu(placed(Placement::device));
    Offscreen offscreen(*gpu, {200, 200}, true);
    const auto work_for = [&](std::size_t curves) {
        const Ink ink{Colour::hex(0xffffff)};
        const ChainDraw chain{.series = std::make_shared<const Series>(garden(curves, 100)),
                              .count = SIZE_MAX,
                              .time = 0.2,
                              .style = {.circles = ink, .links = ink, .tip = ink}};
        return offscreen.render({{200, 200}, Colour::hex(0), {{{0, 0, {200, 200}}, {{}, 20, {200, 200}}, {}, {chain}}}})
            .work;
    };
    const FrameWork few = work_for(2);
    const FrameWork many = work_for(700);
    CHECK(many.dispatches == few.dispatches);
    CHECK(many.draws == few.draws);
    CHECK(many.circles > 5 * few.circles);
    CHECK(many.circles < 300); // most are out of view
}

} // namespace
} // namespace epi::test
