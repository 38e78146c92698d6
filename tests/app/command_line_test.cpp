// Tests that the command which is written for a scene gives that scene again.

#include "app/command_line.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

namespace epi::test {
namespace {

/// Runs the command, which writes out.json, and expects that to be the scene's file.
void expect_command_gives(const Folder& folder, const std::optional<std::string>& command, const Scene& scene) {
    REQUIRE(command);
    INFO(*command);
    output_of(folder, *command);
    CHECK(read_file(folder / "out.json") == write_scene(scene));
}

TEST_CASE("The command for a scene gives the same scene file", "[posix]") {
    const Folder folder;
    const auto [source, settings] =
        GENERATE(std::pair{"preset:butterfly", ""},
                 std::pair{"preset:garden:curves=3",
                           "terms=7,15,60 split=true center=-1,-2.5 zoom=1e7 time=1/3 background=#102030"},
                 std::pair{"text:-it's $5 \"now\"", "caption=N={terms};$(x) theme=paper layers=trail,tip"},
                 std::pair{"formula:-sin(t); cos(3*t)", "range=0,2*pi morph=preset:star5 blend=0.25 paper=100x50"},
                 std::pair{"preset:heart", "joint=3"},
                 std::pair{"preset:heart", "tolerance=0.5 terms=40 line-width=2 trail-width=7"});
    const Scene scene = scene_of(source, settings);
    expect_command_gives(folder, shell_command_for(scene, "out.json"), scene);
}

TEST_CASE("The command for a joint that is not followed keeps following off", "[posix]") {
    Scene scene;
    scene.camera = {.follow = false, .joint = 3};
    expect_command_gives(Folder(), shell_command_for(scene, "out.json"), scene);
}

TEST_CASE("The command names the files of the curves, or the scene file", "[posix]") {
    const Folder folder;
    write_file(folder / "it's one.csv", "0,0\n2,0\n0,1\n");
    write_file(folder / "and $two.csv", "0,0\n1,3\n0,1\n");
    Scene scene = scene_of((folder / "it's one.csv").string(), "weights=2,-1");
    scene.curve.second = SecondCurve{.combination = Combination::add, .source = file_source(folder / "and $two.csv")};
    expect_command_gives(folder, shell_command_for(scene, "out.json"), scene);

    scene.terms = Count(5);
    write_file(folder / "my scene.json", write_scene(scene));
    expect_command_gives(folder, shell_command_for(folder / "my scene.json", "out.json"), scene);
}

TEST_CASE("There is no command for a scene that flags cannot give") {
    Scene scene;
    CHECK(shell_command_for(scene, "a.mp4"));
    scene.motion.keyframes.emplace_back();
    CHECK_FALSE(shell_command_for(scene, "a.mp4"));
    CHECK_FALSE(shell_command_for(scene_of(Series{{{{Term{}, {1, {}, 1}}}}}), "a.mp4"));
    CHECK_FALSE(shell_command_for(scene_of_file("0,0\n2,0\n0,1\n", ""), "a.mp4"));
}

} // namespace
} // namespace epi::test
