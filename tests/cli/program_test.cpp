// Tests the program from a shell: its commands, its messages and its exit status.

#include "app/command_line.hpp"
#include "app/document.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <vector>

namespace epi::test {
namespace {

TEST_CASE("Failures get one line and the right status") {
    const Folder folder;
    write_file(folder / "in.svg", "M0 0L1 1 2 0");
    const auto [command, status, message] = GENERATE(table<const char*, int, const char*>(
        {{"epicycles render in.svg", 2, "needs -o"},
         {"epicycles terms in.svg --terms 0", 2, "--terms: '0'"},
         {"epicycles terms in.svg --terms 2^24+1", 2, "16,777,216"},
         {"epicycles render in.svg -o a.bmp", 2, "must end in"},
         {"epicycles terms --nonsense", 2, "--nonsense"},
         {"epicycles terms in.svg --preset heart", 2, "only one"},
         {"epicycles terms --preset nope", 2, "no 'nope'"},
         {"epicycles terms --device nope", 2, "epicycles devices"},
         {"epicycles render -o a.mp4 --frames 5:2", 2, "--frames"},
         {"epicycles terms absent.svg", 1, "absent.svg: cannot open"},
         {"epicycles render in.svg -o ./in.svg", 1, "this is the input"},
         {"epicycles render in.svg -o no/a.png", 1, "no/a.png: cannot write"},
         {"VK_ICD_FILENAMES=/none VK_DRIVER_FILES=/none epicycles render in.svg -o a.png", 1, "no Vulkan 1.2 driver"},
         {"PATH=${PATH%%:*} epicycles render in.svg -o a.mp4", 1, "need ffmpeg"},
         {"epicycles terms in.svg >/dev/full", 1, on_windows ? "cannot write" : "No space left"},
         {"epicycles terms --split --terms 2^20", 1, "more than the limit"}}));
    const Outcome outcome = shell(folder, command);
    INFO(command);
    CHECK(outcome.status == status);
    expect_in(outcome.err, message);
    CHECK(std::ranges::count(outcome.err, '\n') == 1);
    CHECK(folder.names() == std::vector<std::string>{"in.svg"});
}

TEST_CASE("With no display the window names the way without one", "[posix]") {
    const Outcome outcome = shell(Folder(), "epicycles --preset heart");
    CHECK(outcome.status == 1);
    expect_in(outcome.err, "no display for a window; 'epicycles render");
}

TEST_CASE("The reference and outlines need no Vulkan") {
    const Folder folder;
    const std::string without = "export VK_ICD_FILENAMES=/none VK_DRIVER_FILES=/none; echo 'M0 0h2v2z' | epicycles ";
    CHECK(output_of(folder, without + "outline -") == "stroke,x,y\n0,0,0\n0,2,0\n0,2,-2\n0,0,0\n");
    expect_in(output_of(folder, without + "chain - --device reference --samples input"),
              "curve,frequency,x,y\n0,0,1.33333");
}

TEST_CASE("Terms and points and formulas are exported") {
    const Folder folder;
    CHECK(output_of(folder, "epicycles terms --preset ellipse | epicycles terms - --order frequency") ==
          "curve,frequency,radius,phase\n0,0,0,0\n0,1,2,0\n0,-1,0.75,0\n");
    CHECK(
        output_of(folder, "epicycles terms --preset ellipse:r2=0.00001 --format latex") ==
        R"(\left(0+2\cos\left(2\pi t+0\right)+1\cdot10^{-5}\cos\left(-2\pi t+0\right),0+2\sin\left(2\pi t+0\right)+1\cdot10^{-5}\sin\left(-2\pi t+0\right)\right))"
        "\n");
    const auto points =
        read_drawing(output_of(folder, "epicycles points --preset ellipse --count 12")).strokes.at(0).points;
    REQUIRE(points.size() == 13);
    CHECK(length(points[3] - Point(0, 1.25)) < 1e-14);
    expect_in(output_of(folder, "epicycles analyze --formula 'abs(t); sin(t)' --error 0.01"),
              "RMS error goes as N^-1.5");
}

TEST_CASE("A scene file and a copied command give the same pixels as the flags") {
    const Folder folder;
    write_file(folder / "it's.csv", "0,0\n4,1\n1,2\n3,4\n");
    const std::string flags = fmt::format(
        "\"it's.csv\" --morph 'text:{}a' --time 0.4 --size 90x60 --follow --theme paper ", on_windows ? '&' : '$');
    output_of(folder,
              "epicycles render " + flags + "-o flags.png --validate; epicycles render " + flags + "-o scene.json");
    // A command can name the table only if that was read from a file of its own, and not from inside a scene.
    Scene scene = open_document(folder / "scene.json").scene;
    CHECK(!shell_command_for(scene, "copied.png"));
    std::get<FileSource>(scene.curve.source).read_from = folder / "it's.csv";
    output_of(folder, shell_command_for(scene, "copied.png").value_or("false"));
    output_of(
        folder,
        "rm it*; epicycles render scene.json -o scene.png; epicycles render scene.json --follow=false -o other.png");
    CHECK((read_file(folder / "scene.png") == read_file(folder / "flags.png")));
    CHECK((read_file(folder / "copied.png") == read_file(folder / "flags.png")));
    CHECK((read_file(folder / "other.png") != read_file(folder / "flags.png")));
}

TEST_CASE("The program describes itself") {
    const Folder folder;
    expect_in(output_of(folder, "epicycles --version"), EPICYCLES_VERSION);
    expect_in(output_of(folder, "epicycles render --help"), "Examples:");
    expect_in(output_of(folder, "epicycles devices"), "* ");
    expect_in(output_of(folder, "epicycles presets"), "lissajous");
    expect_in(output_of(folder, "epicycles manual"), R"(\-\-motion\-blur)");
    CHECK(output_of(folder, "source <(epicycles completion); COMP_WORDS=(epicycles render); COMP_CWORD=3; _epicycles "
                            "epicycles fe --smoothing; echo $COMPREPLY") == "fejer\n");
}

} // namespace
} // namespace epi::test
