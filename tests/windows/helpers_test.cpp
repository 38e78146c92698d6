// Tests how other programs are found and started on Windows.

#include "support/testing.hpp"
#include "system/environment.hpp"
#include "system/process.hpp"
#include "system/windows/win32.hpp"
#include "system/wording.hpp"

namespace epi::test {
namespace {

/// Gives the process another PATH and another current folder for a while.
class Surroundings {
public:
    Surroundings(const std::string& search, const Path& folder) {
        set_environment("PATH", search);
        REQUIRE(SetCurrentDirectoryW(folder.c_str()) != 0);
    }
    ~Surroundings() {
        set_environment("PATH", search_);
        SetCurrentDirectoryW(folder_.c_str());
    }
    Surroundings(const Surroundings&) = delete;
    Surroundings& operator=(const Surroundings&) = delete;

private:
    std::optional<std::string> search_ = environment("PATH");
    Path folder_ = absolute_path(".");
};

TEST_CASE("Any words reach a program beside ours unchanged") {
    check_property([](Dice& dice) {
        std::vector<std::string> command(dice.between<std::size_t>(1, 6));
        std::string wanted;
        for (std::string& word : std::span(command).subspan(1)) {
            for (int count = dice.between(0, 7); count > 0; --count)
                word += dice.one_of(
                    {"\\", "\\", "\"", " ", "\t", "\n", "%PATH%", "&", "^", "*", "a", "é", "语", "🌀", "＂"});
            wanted += word + '\0';
        }
        command.front() = "epicycles_repeat";
        const Process::Result ending = Process(command).finish();
        ensure(ending.printed == wanted && ending.status == std::ssize(command));
    });
}

TEST_CASE("A helper is taken from the PATH, but never from the current folder or a batch file") {
    const Folder folder;
    const Path tools = folder / "мои tools";
    make_folders(tools);
    write_file(tools / "helper.exe", read_file(Path(win32::program_file()).replace_filename("epicycles_repeat.exe")));
    write_file(tools / "batch.bat", "exit 0");
    for (const char* search : {"C:\\nowhere", ".", ";;", ".\\", "..\\мои tools"}) {
        const Surroundings inside(search, tools);
        CHECK_THROWS_AS(Process({"helper"}), ProgramMissing);
    }
    const Surroundings listed("C:\\nowhere;\"" + tools.string() + '"', folder.path());
    CHECK(Process({"helper", "a"}).finish().status == 2);
    CHECK_THROWS_AS(Process({"batch"}), ProgramMissing);
}

TEST_CASE("Without ffmpeg there are stills and frames, and a video says how to get it") {
    const Folder folder;
    const Outcome outcome = shell(folder, R"sh(
        cp "${EPICYCLES_WINE_FFMPEG#Z:}/ffmpeg.exe" .
        bare() { PATH=/nowhere "$ROOT/tests/support/windows/epicycles" render --preset heart --size 32x32 --duration 0.2 --fps 10 -o "$1"; }
        bare a.png; bare 'b##.png'; ! bare a.mp4
        mkdir own; cp "$EPICYCLES_WINE_PROGRAM" own; mv ffmpeg.exe own
        EPICYCLES_WINE_PROGRAM=$PWD/own/epicycles.exe bare beside.mp4
        ffprobe -v error -count_frames -show_entries stream=codec_name,nb_read_frames -of csv=p=0 beside.mp4
        echo %PDF-1.4 >a.pdf; epicycles outline a.pdf)sh");
    CHECK(outcome.out == "h264,2\n");
    expect_in(outcome.err, "winget install");
    expect_in(outcome.err, "pdftocairo.exe");
    CHECK(folder.names() == std::vector<std::string>{"a.pdf", "a.png", "b00.png", "b01.png", "beside.mp4", "own"});
}

TEST_CASE("A word for the user's prompt is safe in cmd and in PowerShell, or is not given") {
    CHECK(command_word("a-1.svg") == "a-1.svg");
    CHECK(command_word(R"(C:\a b\&c.svg)") == R"("C:\a b\&c.svg")");
    CHECK(command_word("") == R"("")");
    for (const char* active : {"a\"b", "%PATH%", "$a", "a`n", "!a!", "a\\", "a\nb", "“a”"})
        CHECK(!command_word(active));
}

} // namespace
} // namespace epi::test
