// Tests that the tables which the program writes can be read again.

#include "support/outputs.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("An outline reads back") {
    const std::vector<Stroke> strokes{
        {.points = random_points(5, 1)}, {.points = random_points(1, 2)}, {.points = random_points(3, 3)}};
    const std::string text = exported_bytes(scene_with_source(drawn_source(strokes)), OutputKind::outline, "a.csv");
    CHECK(std::ranges::equal(read_drawing(text).strokes, strokes, {}, &Stroke::points, &Stroke::points));
}

TEST_CASE("Exported terms read back in their order") {
    const Scene scene = scene_of("preset:garden:curves=3,terms=9", "terms=all");
    const auto model = model_of(scene);
    const std::string text = exported_bytes(scene, OutputKind::terms, GENERATE("a.csv", "a.json"));
    const Series series = read_series(text);
    REQUIRE(series.curves.size() == 3);
    CHECK(std::ranges::equal(series.curves[2].terms, plane_of(*model).series->curves[2].terms,
                             [](const Term& a, const Term& b) {
                                 return a.frequency == b.frequency && length(a.coefficient - b.coefficient) < 1e-15;
                             }));
}

TEST_CASE("A stroke that falls between the points is warned of") {
    const auto warnings_with = [](std::size_t count) {
        const Folder folder;
        Engine engine({.device = {.choice = "reference"}});
        Job job;
        const Output output{.kind = OutputKind::points, .path = folder / "a.csv", .options = {.point_count = count}};
        Session(engine).write({.scene = scene_of("text:Hello world")}, output, job);
        return job.warnings.take();
    };
    CHECK(warnings_with(2000).empty());
    const std::vector<std::string> warnings = warnings_with(4);
    REQUIRE(warnings.size() == 1);
    expect_in(warnings.front(), "fell between the points");
}

} // namespace
} // namespace epi::test
