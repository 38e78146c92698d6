// Tests how many terms each chain keeps.

#include "app/command_line.hpp"
#include "series/convergence.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A tolerance chooses just enough terms") {
    const Scene scene = scene_of("text:g", "tolerance=2 size=1000x1000");
    const auto model = model_of(scene);
    const double scale = fitted_scale(model->bounds, {1000, 1000});
    CHECK(truncation_error(plane_of(*model).series->curves, model->default_terms).greatest * scale <= 2);
    CHECK(truncation_error(plane_of(*model).series->curves, model->default_terms / 2).greatest * scale > 2);
}

TEST_CASE("Each stroke can have its own N") {
    const auto counts = [](const Scene& scene) {
        const auto model = model_of(scene);
        std::vector<std::size_t> kept;
        for (const Chain& chain : plane_of(*model).series->curves)
            kept.push_back(chain.first(model->terms_for(scene.terms)).size());
        return kept;
    };
    const std::string shapes = "M0 0A9 9 0 0 0 18 0A9 9 0 0 0 0 0Z M30 0h20v20h-20z M60 0h9v9z";
    const Folder folder;
    write_file(folder / "shapes.txt", shapes);
    const Scene listed = scene_of((folder / "shapes.txt").string(), "split=true terms=3,40");
    CHECK(counts(read_scene(write_scene(listed))) == std::vector<std::size_t>{3, 40, 40});
    expect_in(shell_command_for(listed, "a.png").value_or(""), on_windows ? R"(--terms="3,40")" : "--terms=3,40");
    const auto chosen = counts(scene_of_file(shapes, "split=true tolerance=1"));
    CHECK((chosen.at(0) == 2 && chosen.at(1) > 20));
    expect_in(failure_of([&] { counts(scene_of_file(shapes, "terms=3,40")); }), "--split");
    expect_in(failure_of([&] { scene_of_file(shapes, "terms=1,000"); }), "is not a whole number");
}

} // namespace
} // namespace epi::test
