// Tests the tables of terms that are written for a curve in space.

#include "app/session.hpp"
#include "support/space.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("Terms in space read back") {
    const Folder folder;
    const Path path = folder / GENERATE("terms.csv", "terms.json");
    const auto model = model_of(scene_of("preset:lorenz"));
    Engine engine({});
    Job job;
    Session(engine).write({.scene = scene_of("preset:lorenz", "terms=40")}, {.kind = OutputKind::terms, .path = path},
                          job);
    const std::string text = read_file(path);
    CHECK(glm::distance(tip_in_space(coordinates_of(*model_of(scene_of_file(text, ""))), 40, 0.3),
                        tip_in_space(coordinates_of(*model), 40, 0.3)) < 1e-12);
}

} // namespace
} // namespace epi::test
