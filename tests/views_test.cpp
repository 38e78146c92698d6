#include "export/recorder.hpp"
#include "export/svg_still.hpp"
#include "series/reference.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

DisplayList list_of(const Scene& scene, double share = 0) {
    NativeFft fft;
    const auto model = model_of(scene);
    return Composer(fft).compose(model, scene, Timeline(scene, *model).recorded(share), {960, 540}).list;
}

/// The ends of a draw's lines, in the curve's units.
std::vector<Point> ends_of(const LineDraw& draw) {
    std::vector<Point> ends;
    for (const shader::Line& line : draw.set->lines)
        for (const glm::vec2 end : {line.from, line.to})
            ends.push_back(draw.set->centre + Point(end.x, end.y) / draw.set->scale);
    return ends;
}

const LineDraw& visible_draw(const Viewport& viewport) {
    return *std::ranges::find_if(viewport.lines, [](const LineDraw& draw) { return draw.ink.colour.visible(); });
}

TEST_CASE("A function of time has one circle for each harmonic") {
    const auto model = model_of(scene_of("formula:0.5 + sign(sin(t))"));
    const std::vector<Term>& terms = model->series->curves.front().terms;
    CHECK(length(terms[0].coefficient - Point(0, 0.5)) < 1e-4);
    for (int k = 1; k < 8; ++k) {
        CHECK(terms.at(static_cast<std::size_t>(k)).frequency == k);
        CHECK(length(model->own_coefficient(terms.at(static_cast<std::size_t>(k))) - (k % 2) * 4 / (pi * k)) < 1e-4);
    }
}

TEST_CASE("A column of numbers is a function of time") {
    const Content column = read(GENERATE("0\n2\n4\n1\n", "# volts\r\n\"level\"\r\n0\r\n2,\r\n4\r\n\r\n1"));
    REQUIRE(column.formula);
    CHECK(column.formula->of_time);
    CHECK(column.formula->end == 4);
    CHECK(column.formula->at(3.5).imag() == 0.5);
    expect_in(failure_of([] { read("0\n2\n4\nnan\n"); }), "line 4: 'nan'");
    CHECK(read("1\n7\n2\n0 0\n1 1\n").drawing.strokes.size() == 1);
}

TEST_CASE("The wave view unrolls the tip's height to the right") {
    const Scene scene = scene_of("preset:heart", "wave=true layers=trail time=1.3");
    const auto model = model_of(scene);
    const WaveLayout layout(*model, {960, 540});
    CHECK(layout.start > model->bounds.high.real());
    const DisplayList list = list_of(scene);
    Box covered;
    for (const Point z : ends_of(visible_draw(list.viewports.front()))) {
        covered.add(z);
        const double age = (z.real() - layout.start) / layout.width;
        REQUIRE(std::abs(z.imag() - evaluate(model->series->curves.front().first(9), 1.3 - age).imag()) < 0.02);
    }
    CHECK(covered.width() == Approx(layout.width).epsilon(0.01));
}

TEST_CASE("A jump back to the start draws no line unless it is asked for") {
    const auto longest_fall = [](const char* settings) {
        const DisplayList list = list_of(scene_of("formula:t; t", settings));
        const std::vector<Point> ends = ends_of(visible_draw(list.viewports.front()));
        double fall = 0;
        for (std::size_t i = 0; i < ends.size(); i += 2)
            fall += std::abs(ends[i].real()) < 2 ? std::max(0.0, ends[i].real() - ends[i + 1].real()) : 0;
        return fall;
    };
    CHECK(longest_fall("layers=series terms=81 order=frequency") < 0.5);
    CHECK(longest_fall("layers=series terms=81 order=frequency show-jumps=true") > 3);
}

TEST_CASE("Captions have their fields filled in, and stay text") {
    const auto caption = [](const Scene& scene, double share = 0) {
        const auto label = list_of(scene, share).viewports.back().label;
        return label ? label->text : "";
    };
    CHECK(caption(scene_of("preset:heart")).empty());
    CHECK(caption(scene_of("preset:square", "rise=true"), 0.9) == "N = 1,001");
    CHECK(caption(scene_of("preset:heart", "dive=1e12"), 0.5) == "1,000,000,000,000×");
    CHECK(caption(scene_of("preset:heart", "dive=1e12 caption=none"), 0.5).empty());
    Scene scene = scene_of("preset:heart", "time=0.25 zoom=2");
    scene.look.caption = "<b>&{time} {zoom} {error} {other}";
    CHECK(caption(scene) == "<b>&0.250 2.0 0.000 px {other}");
    std::string svg;
    write_svg(list_of(scene), [&](std::string_view piece) { svg += piece; });
    expect_in(svg, ">&#60;b&#62;&#38;0.250");
}

TEST_CASE("A caption's letters are solid") {
    const Gpu gpu;
    const Scene scene = scene_of("preset:heart", "layers=none background=black caption=\u2588 size=1920x1080");
    const Image image = Recorder(*gpu, default_size).still(scene, model_of(scene));
    CHECK(std::ranges::count(image.bytes, 0xe9) > 400);
}

TEST_CASE("The inset magnifies the tip, or when zoomed in shows the whole") {
    CHECK(list_of(scene_of("preset:heart")).viewports.size() == 1);
    const Scene scene = scene_of("preset:heart", "inset=true time=0.3");
    const DisplayList resting = list_of(scene);
    REQUIRE(resting.viewports.size() == 2);
    CHECK(resting.viewports[1].view.scale > 8 * resting.viewports[0].view.scale);
    CHECK(length(resting.viewports[1].view.centre - evaluate(model_of(scene)->series->curves.front().first(9), 0.3)) <
          1e-3);
    Box frame;
    for (const Point z : ends_of(resting.viewports[0].lines.back())) frame.add(z);
    CHECK(frame.width() * resting.viewports[1].view.scale ==
          Approx(resting.viewports[1].area.size.width).epsilon(0.02));
    const DisplayList deep = list_of(scene_of("preset:heart", "inset=true zoom=100"));
    CHECK(deep.viewports.at(1).view.scale < resting.viewports[0].view.scale);
}

} // namespace
} // namespace epi::test
