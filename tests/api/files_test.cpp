// Files that the library writes, and files that it must not replace.
#include "support.hpp"

#include <type_traits>

namespace epicycles::test {

static_assert(std::is_base_of_v<std::runtime_error, Error>);
static_assert(std::is_base_of_v<Error, UsageError> && std::is_base_of_v<Error, InputError> &&
              std::is_base_of_v<Error, FileError> && std::is_base_of_v<Error, DeviceError> &&
              std::is_base_of_v<Error, Cancelled>);

TEST_CASE("the extension chooses what is written") {
    const Folder folder;
    const Scene scene = unit_circle().set_size(64, 48).set_duration(0.1);
    Renderer renderer;
    const std::map<std::string, std::string> marks{
        {"a.png", "IHDR"}, {"a.svg", "<svg"}, {"a.wav", "WAVE"}, {"a.mp4", "ftyp"}};
    for (const auto& [name, mark] : marks) {
        renderer.write(scene, folder / name);
        CHECK(contains(contents(folder / name), mark));
    }
    CHECK_THROWS_AS(renderer.write(scene, folder / "a.unknown"), UsageError);
}

TEST_CASE("written terms and points give the curve back") {
    const Folder folder;
    const Scene scene = Scene::from_terms({{1, 0.75}, {-3, 0.25}});
    Renderer renderer;
    renderer.write_terms(scene, folder / "terms.csv");
    CHECK(contents(folder / "terms.csv") == "curve,frequency,radius,phase\n0,0,0,0\n0,1,0.75,0\n0,-3,0.25,0\n");
    renderer.write_terms(scene, folder / "terms.json");
    CHECK(close_to(coefficient_of(renderer.terms(Scene::open(folder / "terms.json")).at(0), -3), 0.25));

    renderer.write_points(scene, folder / "points.csv");
    const Scene points = Scene::open(folder / "points.csv").set("samples", "input");
    CHECK(close_to(coefficient_of(renderer.terms(points).at(0), -3), 0.25, 0.01));
    renderer.write_points(scene, folder / "points.gcode");
    CHECK(contains(contents(folder / "points.gcode"), "G1 Z0"));
}

TEST_CASE("a saved scene keeps its sources, settings and keyframes") {
    const Folder folder;
    Scene scene = unit_circle().add(Scene::from_terms({{2, 1}}), 1, 3).set_zoom(1.0 / 3);
    scene.set_keyframes({{2, {{"x", 1}}, Easing::out}}).save(folder / "scene.json");
    CHECK(contains(contents(folder / "scene.json"), "\"out\""));
    const Scene opened = Scene::open(folder / "scene.json");
    CHECK(opened.zoom() == 1.0 / 3);
    CHECK(opened.keyframes().at(0).easing == Easing::out);
    CHECK(close_to(Renderer().series(opened).point(0), 4));
}

TEST_CASE("a saved scene of points in space keeps its z") {
    const Folder folder;
    tilted_ellipse().save(folder / "scene.json");
    const Series series = Renderer().series(Scene::open(folder / "scene.json"));
    CHECK(series.in_space());
    CHECK(close_in_space(series.space_point(0.5), {-1, 0, -1}, 1e-9));
}

TEST_CASE("no output replaces a file that the scene was read from") {
    const Folder folder;
    const Path source = folder.file("source.json", "[[0, 0], [1, 0], [0, 1]]");
    const Path scene_file = folder / "scene.json";
    unit_circle().save(scene_file);
    Renderer renderer;
    const auto check_refused = [&](const Scene& scene, const Path& input) {
        const std::string before = contents(input);
        const Path respelt = input.parent_path() / "." / input.filename();
        CHECK(contains(message_of<FileError>([&] { renderer.write(scene, respelt); }), "this is the input"));
        CHECK_THROWS_AS(renderer.write_points(scene, input), FileError);
        CHECK_THROWS_AS(renderer.write_terms(scene, input), FileError);
        CHECK(contents(input) == before);
    };
    check_refused(Scene::open(source), source);
    check_refused(Scene::open(scene_file).set_zoom(2), scene_file);
    check_refused(unit_circle().morph(Scene::open(source)), source);
    check_refused(unit_circle().morph(Scene::open(scene_file)), scene_file);

    CHECK_THROWS_AS(Scene::open(source).save(source), FileError);
    CHECK_THROWS_AS(unit_circle().add(Scene::open(source)).save(source), FileError);
    CHECK_THROWS_AS(unit_circle().add(Scene::open(scene_file)).save(scene_file), FileError);
    Scene::open(scene_file).set_zoom(2).save(scene_file);
    CHECK(Scene::open(scene_file).zoom() == 2);
}

TEST_CASE("a failure's type tells whose fault it is") {
    const Folder folder;
    Renderer renderer;
    CHECK(contains(message_of<FileError>([&] { Scene::open(folder / "missing.svg"); }), "missing.svg"));
    CHECK_THROWS_AS(renderer.write_terms(unit_circle(), folder / "missing" / "terms.csv"), FileError);
    CHECK_THROWS_AS(unit_circle().save(folder / "missing" / "scene.json"), FileError);
    CHECK_THROWS_AS(Scene::open(folder.file("scene.json", R"({"format": "epicycles-scene"})")), InputError);
    CHECK_THROWS_AS(renderer.terms(Scene::open(folder.file("empty.svg", "<svg></svg>"))), InputError);
    CHECK_THROWS_AS(renderer.terms(Scene::formula("cos(; t")), InputError);
    CHECK_THROWS_AS(renderer.terms(Scene::preset("no-such-preset")), Error);
    CHECK_THROWS_AS(renderer.terms(tilted_ellipse().morph(unit_circle())), Error);
}

TEST_CASE("each line of C++ in the guide is in the example that is compiled") {
    const std::string example = contents(EPICYCLES_ROOT "/docs/example/guide.cpp");
    std::istringstream guide(contents(EPICYCLES_ROOT "/docs/library.md"));
    bool in_code = false;
    int lines_of_code = 0;
    for (std::string line; std::getline(guide, line);) {
        if (line.rfind("```", 0) == 0) {
            in_code = line == "```cpp";
        } else if (in_code) {
            INFO(line);
            CHECK(contains(example, line));
            ++lines_of_code;
        }
    }
    CHECK(lines_of_code > 0);
}

} // namespace epicycles::test
