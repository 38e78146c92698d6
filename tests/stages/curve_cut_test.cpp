// Tests the stages that put curves on the device and cut them into lines, against their twins and the exact series.

#include "diagnosis/curve_rig.hpp"
#include "series/reference.hpp"
#include "stages/curve_cut.hpp"
#include "stages/prefix_sum.hpp"
#include "support/chains.hpp"
#include "support/testing.hpp"
#include "views/curve_cuts.hpp"
#include "views/line_sets.hpp"
#include "views/spline_survey.hpp"
#include "views/trail_cache.hpp"

#include <random>

namespace epi::test {
namespace {

/// The cut that a view would ask for. The test fails if floats are too coarse for it.
CurveCut cut_of(const ChainDraw& chain, const ViewTransform& view) {
    const SplineSurvey survey(chain.series, chain.target, {});
    const std::optional<int> bits = survey.bits_for(chain.count, view.scale, table_tolerance);
    REQUIRE(bits);
    PenTable pen;
    for (const Chain& curve : chain.series->curves) add_pen(pen, curve.pen, curve.pen, Colour::hex(0));
    CurveCut cut = empty_cut(view, line_tolerance);
    cut.curves = SeriesCurves{.series = chain.series,
                              .target = chain.target,
                              .count = chain.count,
                              .blend = chain.blend,
                              .bits = bits.value_or(0)};
    cut.pen = std::make_shared<const PenTable>(std::move(pen));
    cut.sizes = survey.sizes(chain.count, bits.value_or(0), view.scale);
    return cut;
}

/// The greatest scale, in half octaves, at which the device may cut the chain's curve.
double deepest_device_scale(const ChainDraw& chain) {
    const SplineSurvey survey(chain.series, chain.target, {});
    double scale = 1;
    while (survey.bits_for(chain.count, scale * std::numbers::sqrt2, table_tolerance)) scale *= std::numbers::sqrt2;
    return scale;
}

double begin_time(const shader::Line& line) {
    return std::ldexp(line.begin.y, -32);
}

/// Checks the shaders against their twins, and returns their lines.
std::vector<shader::Line> checked_lines(const Engine& engine, const CurveCut& cut) {
    const double rounding = 2 * table_tolerance / 3;
    CutComparison found = compare_cut(engine, cut);
    REQUIRE(!found.twin_lines.empty());
    CHECK(found.table_error < rounding);
    CHECK(found.tree_error < 2 * rounding);
    CHECK(found.lines_error < cut.tolerance + rounding);
    CHECK(static_cast<double>(found.lines.size()) == Approx(found.twin_lines.size()).epsilon(0.1));
    return std::move(found.lines);
}

TEST_CASE("prefix_sum: the shader gives its twin's sums for any count") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options()));
    Kernels kernels(*gpu->device(), GENERATE(32U, 96U));
    std::mt19937 random(7); // NOLINT(cert-*)
    for (const std::size_t count : {1U, 15U, 512U, 513U, 200'001U}) {
        std::vector<std::uint32_t> values(count + 1);
        for (std::uint32_t& value : values) value = static_cast<std::uint32_t>(random() % 100);
        Commands commands(*gpu->device());
        commands.begin();
        const BufferPtr buffer = commands.upload(values);
        commands.barrier();
        gpu::prefix_sum(commands, kernels, buffer, count);
        const BufferPtr sums = commands.download(buffer, values.size() * sizeof(std::uint32_t));
        commands.submit();
        commands.wait();
        cpu::prefix_sum(values);
        CHECK(std::ranges::equal(values, sums->view<std::uint32_t>(values.size())));
    }
}

TEST_CASE("curve_cut: the device's lines follow the exact series, for any N and blend, down to its deepest zoom") {
    const Gpu gpu(GENERATE(integrated_options(), discrete_options()));
    ChainDraw fewer = chain_of(rough_series(700));
    fewer.count = 37;
    for (const ChainDraw& chain : {chain_of(rough_series(700)), fewer, morphing(chain_of(rough_series(300)))})
        for (const double scale : {30.0, deepest_device_scale(chain)}) {
            CAPTURE(chain.count, chain.blend, scale);
            const ViewTransform view = about_tip(chain, scale);
            const std::vector<shader::Line> lines = checked_lines(*gpu, cut_of(chain, view));
            CHECK(std::ranges::is_sorted(lines, {}, begin_time));

            const ChainDraw plain = chain.blended();
            double error = 0;
            for (const shader::Line& line : lines) {
                const double time = begin_time(line) + line.duration / 2.0;
                const Point exact = partial_sums(plain.series->curves[0].first(chain.count), time).back();
                const glm::vec2 middle = (line.from + line.to) / 2.0F;
                error = std::max(error, length(Point(middle.x, middle.y) - view.to_pixels(exact)));
            }
            CHECK(error < line_tolerance + table_tolerance);
        }
}

TEST_CASE("curve_cut: rounding stays within its bound in a long transform") {
    const Gpu gpu(integrated_options());
    Series series = rough_series(1 << 16);
    for (Term& term : series.curves[0].terms) term.coefficient /= std::max(1, std::abs(term.frequency));
    const ChainDraw chain = chain_of(series);
    checked_lines(*gpu, cut_of(chain, about_tip(chain, deepest_device_scale(chain))));
}

TEST_CASE("curve_cut: each of several curves gets its own pen, and closed strokes are joined") {
    const Gpu gpu(discrete_options());
    Series series{{Chain{.terms = {{.coefficient = {-2, 0}}, {.frequency = 1, .coefficient = 1}}},
                   Chain{.terms = {{.coefficient = {0, 3}}}, .pen = {}},
                   Chain{.terms = {{.coefficient = {2, 0}}, {.frequency = -3, .coefficient = 0.5}},
                         .pen = {{.begin = 0.1, .end = 0.15, .colour = Colour::hex(0xff8080)},
                                 {.begin = 0.7, .end = 0.7 + 1e-12, .colour = Colour::hex(0x80ff80)}}}}};
    const std::vector<shader::Line> lines =
        checked_lines(*gpu, cut_of(chain_of(std::move(series)), {.scale = 100, .size = {800, 800}}));

    std::map<std::uint32_t, double> time_in_colour;
    std::size_t loops = 0;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const shader::Line& line = lines[index];
        time_in_colour[line.colour & shader::rgb_mask] += line.duration;
        loops += line.loop_size > 150 ? 1 : 0;
        // Every line of the circle continues another one, the first too.
        if (line.from.x < 0) CHECK(glm::distance(lines.at(index + line.previous).to, line.from) < 0.01);
    }
    CHECK(loops == 1);
    CHECK(time_in_colour.size() == 3);
    CHECK(time_in_colour[0] == Approx(1));
    CHECK(time_in_colour[0x8080ff] == Approx(0.05));
    CHECK(time_in_colour[0x80ff80] < 1e-9);
}

TEST_CASE("curve_cut: a drawing's lines and arcs are cut as its twin cuts them") {
    const Gpu gpu(integrated_options());
    std::vector<Stroke> strokes{{.points = {{0, 0}, {4, 0}}}, {.points = {{1, 1}}}};
    strokes[0].extend({4, 3}, {.first = {6, 0}, .second = {6, 3}, .weight = 1});
    strokes[1].extend({2, 2}, {.first = {1.6, 1}, .second = {2, 1.4}, .weight = 0.8});
    const CuttableSource source{SourceCurve(strokes)};
    for (const double scale : {50.0, 2e4}) {
        const auto cut = source.cut_for({.centre = {2, 2}, .scale = scale, .size = {640, 480}});
        REQUIRE(cut);
        checked_lines(*gpu, cut.value_or(CurveCut{}));
    }
    CHECK_FALSE(source.cut_for({.centre = {2, 2}, .scale = 1e6, .size = {640, 480}}));
}

TEST_CASE("curve_cut: lines that do not fit get coarser, and none is lost") {
    const Gpu gpu(integrated_options());
    const CurveCut cut = cut_of(chain_of(rough_series(2000)), {.scale = 100, .size = {4000, 4000}});
    const std::size_t needed = compare_cut(*gpu, cut).lines.size();
    const std::size_t room = std::bit_floor(needed / 2);
    const CutComparison coarse = compare_cut(*gpu, cut, room);
    CHECK(coarse.lines.size() < room);
    CHECK(coarse.lines_error > cut.tolerance);
    double time = 0;
    for (const shader::Line& line : coarse.lines) time += line.duration;
    CHECK(time == Approx(1));
}

TEST_CASE("curve_cut: more lines than one page holds keep the tolerance and their order") {
    const Gpu gpu(integrated_options());
    const Series series{
        {Chain{.terms = {{}, {.frequency = 1, .coefficient = 1}, {.frequency = 4000, .coefficient = 1}}}}};
    CurveCut cut = cut_of(chain_of(series), {.scale = 500, .size = {4000, 4000}});
    cut.tolerance = 0.03;
    const std::vector<shader::Line> lines = checked_lines(*gpu, cut);
    CHECK(lines.size() > shader::lines_in_page);
    CHECK(std::ranges::is_sorted(lines, {}, begin_time));
}

TEST_CASE("A series whose frequencies repeat or are too high is left to the host") {
    const auto bits_for = [](std::int32_t frequency) {
        const Chain chain{
            .terms = {{}, {.frequency = 3, .coefficient = 1}, {.frequency = frequency, .coefficient = 1}}};
        return SplineSurvey(std::make_shared<const Series>(Series{{chain}}), nullptr, {}).bits_for(3, 100, 0.06);
    };
    CHECK(bits_for(-3));
    CHECK_FALSE(bits_for(3));
    CHECK_FALSE(bits_for(0));
    CHECK_FALSE(bits_for(-INT32_MAX));
}

} // namespace

} // namespace epi::test
