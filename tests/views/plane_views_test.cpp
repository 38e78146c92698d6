// Tests the display lists of the views in the plane: the wave, jumps and the inset.

#include "series/reference.hpp"
#include "support/display_lists.hpp"
#include "support/testing.hpp"
#include "views/wave_view.hpp"

#include <algorithm>

namespace epi::test {
namespace {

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
        REQUIRE(std::abs(z.imag() - evaluate(plane_of(*model).series->curves.front().first(9), 1.3 - age).imag()) <
                0.02);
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

TEST_CASE("The inset magnifies the tip, or when zoomed in shows the whole") {
    CHECK(list_of(scene_of("preset:heart")).viewports.size() == 1);
    const Scene scene = scene_of("preset:heart", "inset=true time=0.3");
    const DisplayList resting = list_of(scene);
    REQUIRE(resting.viewports.size() == 2);
    CHECK(resting.viewports[1].view.scale > 8 * resting.viewports[0].view.scale);
    CHECK(length(resting.viewports[1].view.centre -
                 evaluate(plane_of(*model_of(scene)).series->curves.front().first(9), 0.3)) < 1e-3);
    Box frame;
    for (const Point z : ends_of(resting.viewports[0].lines.back())) frame.add(z);
    CHECK(frame.width() * resting.viewports[1].view.scale ==
          Approx(resting.viewports[1].area.size.width).epsilon(0.02));
    const DisplayList deep = list_of(scene_of("preset:heart", "inset=true zoom=100"));
    CHECK(deep.viewports.at(1).view.scale < resting.viewports[0].view.scale);
}

} // namespace
} // namespace epi::test
