// Tests what the program does when a driver fails. The Vulkan layer in tests/layer causes the faults.

#include "app/document.hpp"
#include "support/testing.hpp"

#include <regex>

namespace epi::test {
namespace {

/// The script runs under tests/layer. `twice` makes the driver appear as two devices.
Outcome with_faults(const Folder& folder, const std::string& script) {
    return shell(folder, "export VK_ADD_LAYER_PATH=" + shell_quoted(EPICYCLES_LAYER_FOLDER) + R"sh(
        export VK_INSTANCE_LAYERS=VK_LAYER_EPICYCLES_faults
        twice() {
            local driver=${VK_ICD_FILENAMES:-$(compgen -G '/usr/share/vulkan/icd.d/lvp_icd*.json' | head -1)}
            sed "s|\"\./|\"$(dirname "$driver")/|" "$driver" | tee one.json >two.json
            export VK_ICD_FILENAMES=$PWD/one.json:$PWD/two.json
        }
        )sh" + script);
}

Outcome succeeding_with_faults(const Folder& folder, const std::string& script) {
    const Outcome outcome = with_faults(folder, script);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome;
}

TEST_CASE("The self-check passes every stage and fails when dispatches do nothing", "[posix]") {
    const Folder folder;
    const std::string report = output_of(folder, "epicycles devices --check --validate");
    expect_in(report, "; driver ");
    expect_in(report, "ok      bands");
    CHECK(report.find("FAILED") == std::string::npos);
    const Outcome broken = with_faults(folder, "FAULT_DISPATCHES=1000000 epicycles devices --check");
    CHECK(broken.status == 1);
    expect_in(broken.out, "FAILED  fft, single");
    expect_in(broken.out, "FAILED  sum, scan_tree");
    expect_in(broken.out, "ok      lines");
}

TEST_CASE("A transform that is wrong or lost or too large for the device is done by the CPU", "[posix]") {
    const auto [fault, warning] = GENERATE(
        std::pair{"FAULT_DISPATCHES=1", "wrong answer"}, std::pair{"FAULT_LOSE_AT=1", "the CPU does the transforms"},
        std::pair{"FAULT_MEMORY=4", "no room to transform"}, std::pair{"FAULT_BUDGET=4", "no room to transform"});
    const Folder folder;
    const std::string terms = "epicycles terms --preset heart --samples 2^20 --terms 4 ";
    const Outcome outcome = succeeding_with_faults(folder, fmt::format("{} {} --precision single", fault, terms));
    expect_in(outcome.err, warning);
    const auto found = read_series(outcome.out).curves.at(0).terms;
    CHECK(std::abs(length(found.at(1).coefficient) - 12.5) < 1e-12);
}

TEST_CASE("Short of memory a batch is transformed in parts", "[posix]") {
    const Outcome outcome = succeeding_with_faults(
        Folder(), "FAULT_MEMORY=3 epicycles terms --split --samples 2^14 --terms 1 --precision single --text "
                  "'twenty or so strokes, and then as many more again'");
    CHECK(outcome.err.empty());
}

TEST_CASE("Too many terms are refused with a number that does fit", "[posix]") {
    const std::string render =
        GENERATE("FAULT_MEMORY=40", "FAULT_BUDGET=40") +
        std::string(" epicycles render --preset rough:power=22 --follow --zoom 1e7 --size 64x64 --chain device "
                    "-o a.png");
    const Folder folder;
    const Outcome refused = with_faults(folder, render);
    CHECK(refused.status == 1);
    std::smatch advice;
    INFO(refused.err);
    REQUIRE(std::regex_search(refused.err, advice, std::regex("(--terms [0-9]{5,}) would fit")));
    succeeding_with_faults(folder, render + " " + advice[1].str());
}

TEST_CASE("Pictures are read from cached memory that is not coherent", "[posix]") {
    const Folder folder;
    const std::string render = "epicycles render --preset heart --precision single --time 0.6 --size 90x60 -o ";
    expect_in(succeeding_with_faults(folder, render + "a.png; FAULT_INCOHERENT=1 " + render + "b.png").err,
              "mapped cached memory");
    CHECK((read_file(folder / "a.png") == read_file(folder / "b.png")));
}

TEST_CASE("When the device-local heap is full the next heap is used", "[posix]") {
    // The first picture alone fills its heap. In the second scene the terms do.
    const auto [mebibytes, scene] =
        GENERATE(std::pair{256, "--preset heart --size 8192x8192"},
                 std::pair{4, "--preset rough:power=19 --follow --zoom 1e6 --layers circles,chain --size 64x64"});
    const Outcome outcome = succeeding_with_faults(Folder(), fmt::format(R"sh(
        export FAULT_GPU=integrated
        frame() {{ epicycles render {} --time 0.6 --frames 0:1 -o - | cksum; }}
        frame; FAULT_LOCAL_HEAP={} frame)sh",
                                                                         scene, mebibytes));
    expect_in(outcome.err, "used the second heap");
    const auto sums = split(outcome.out, '\n');
    CHECK(sums.at(0) == sums.at(1));
}

TEST_CASE("A device that cannot be opened gives way to the next", "[posix]") {
    const Folder folder;
    const std::string render = "FAULT_OPENINGS=1 epicycles render --preset star5 --size 32x32 -o a.png";
    CHECK(with_faults(folder, render + " --device 0").status == 1);
    expect_in(succeeding_with_faults(folder, "twice; " + render).err, "the next device is tried");
}

TEST_CASE("A recording keeps its frames when the device is lost", "[posix]") {
    const Folder folder;
    const Outcome outcome = with_faults(
        folder, "FAULT_LOSE_AT=30 epicycles render --preset star5 --size 64x64 -o a.mp4 || echo \"status $?\"\n"
                "ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 a.partial.mp4");
    const auto lines = split(outcome.out, '\n');
    CHECK(lines.at(0) == "status 1");
    expect_in(outcome.err, "device was lost");
    expect_in(outcome.err, fmt::format("the first {} frames are in a.partial.mp4", lines.at(1)));
    CHECK(folder.names().size() == 1);
}

TEST_CASE("No more pieces are rendered at once than the device has room for", "[posix]") {
    const Folder folder;
    const Outcome outcome = succeeding_with_faults(folder, R"sh(
        epicycles render --preset star5 --size 32x32 --duration 1 --fps 8 -o scene.json
        printf '#!/bin/bash\n[[ $* == *--frames* ]] || exec epicycles "$@"\nmkdir %q/busy || exit\nepicycles "$@"; rmdir %q/busy' "$PWD" "$PWD" >alone; chmod +x alone
        HOME=$PWD EPICYCLES=./alone FAULT_BUDGET=400 "$ROOT/tools/render-parallel" -n 2 scene.json a.mkv --jobs 4
        FAULT_BUDGET=1100 epicycles render scene.json -o a.mkv --capacity)sh");
    expect_in(outcome.err, "room for 1 at once");
    CHECK(file_info(folder / "a.mkv").exists());
    CHECK(outcome.out == "4\n");
}

TEST_CASE("The window passes over a device that cannot present and outlives a lost one", "[posix]") {
    const Folder folder;
    const Outcome outcome = succeeding_with_faults(folder, R"sh(source "$ROOT/tests/support/screen.sh"
        twice
        FAULT_SWAPCHAINS=1 FAULT_LOSE_ON=$PWD/lose start --preset circle --device reference 2>said
        keys c; click 600 200; click 900 300; click 700 500
        touch lose; await grep 'was lost' said
        keys; save_as kept.json; keys s; await test -f epicycles.png
        quit; cat said >&2)sh");
    expect_in(outcome.err, "cannot show the window");
    const Scene kept = open_document(folder / "kept.json").scene;
    CHECK(std::get<DrawnSource>(kept.curve.source).drawing->strokes.at(0).points.size() == 3);
}

TEST_CASE("The window and its transforms share one device and both outlive its loss", "[posix]") {
    const std::string machine =
        GENERATE("FAULT_QUEUES=draws FAULT_GPU=integrated", "FAULT_QUEUES=computes FAULT_GPU=discrete");
    const Outcome outcome = succeeding_with_faults(Folder(), "export " + machine + R"sh(
        source "$ROOT/tests/support/screen.sh"
        FAULT_LOSE_ON=$PWD/lose start --preset heart --precision single 2>said
        touch lose; await grep 'was lost' said
        keys c; click 600 200; click 900 300; click 700 500
        save_as kept.json
        quit; grep -c 'opened a device' said; grep -c 'waited for the second queue' said; cat said >&2)sh");
    INFO(outcome.err);
    CHECK(outcome.out == "2\n2\n");
    CHECK(outcome.err.find("the CPU does") == std::string::npos);
    CHECK(outcome.err.find("validation") == std::string::npos);
}

TEST_CASE("The window outlives a lost surface on the same device", "[posix]") {
    const Outcome outcome = succeeding_with_faults(Folder(), R"sh(source "$ROOT/tests/support/screen.sh"
        FAULT_QUEUES=one FAULT_ACQUIRE_ON=$PWD/acquire FAULT_PRESENT_ON=$PWD/present start --preset circle 2>said
        replaced() { (($(grep -c 'destroyed the lost surface' said) == $1)); }
        touch acquire; await replaced 1
        touch present; await replaced 2
        keys; save_as kept.json
        quit; grep -c 'opened a device' said; cat said >&2)sh");
    INFO(outcome.err);
    CHECK(outcome.out == "1\n");
    CHECK(outcome.err.find("validation") == std::string::npos);
}

TEST_CASE("A recording goes on while presenting blocks", "[posix]") {
    // Only a second queue that draws spares the recording a device of its own.
    const auto [queues, devices] =
        GENERATE(std::pair{"one", "2\n"}, std::pair{"computes", "2\n"}, std::pair{"draws", "1\n"});
    const Outcome outcome = succeeding_with_faults(Folder(), std::string("export FAULT_QUEUES=") + queues + R"sh(
        export FAULT_GPU=integrated # A CPU device opens one more, to draw two frames at once.
        source "$ROOT/tests/support/screen.sh"
        printf '#!/bin/sh\ncase "$*" in *pipe:0*) until test -f hidden; do sleep 0.1; done; exec cat >frames;; esac\nexec %s "$@"' "$(command -v ffmpeg)" >ffmpeg
        chmod +x ffmpeg
        PATH=$PWD:$PATH FAULT_HIDE_ON=$PWD/hidden start --preset circle --size 200x150 2>said
        keys r; sleep 1.5; keys r
        touch hidden
        grown() { test -f frames && (($(stat -c %s frames) > 200 * 150 * 3 / 2 * 60)); }
        await grown
        rm hidden; quit; grep -c 'opened a device' said; cat said >&2)sh");
    INFO(outcome.err);
    CHECK(outcome.out == devices);
    CHECK(outcome.err.find("validation") == std::string::npos);
}

TEST_CASE("Started from the desktop a failure is shown as text", "[posix]") {
    const Folder folder;
    const Outcome outcome = shell(folder, R"sh(
        printf '#!/bin/sh\nprintf "%%s\\n" "$@" >shown' >zenity; chmod +x zenity
        command=$(sed -n 's/^Exec=//p' "$ROOT/tools/desktop/epicycles.desktop")
        PATH=$PWD:$PATH ${command/\%f/<b>.svg})sh");
    CHECK(outcome.status == 1);
    expect_in(read_file(folder / "shown"), "--text=&#60;b&#62;.svg: cannot open");
}

} // namespace
} // namespace epi::test
