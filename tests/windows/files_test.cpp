// Tests the names of files on Windows, and files that another program holds open.

#include "export/frames/sinks.hpp"
#include "export/output_formats.hpp"
#include "support/testing.hpp"
#include "system/windows/win32.hpp"

namespace epi::test {
namespace {

/// As a player or a spreadsheet does.
win32::Handle hold(const Path& path) {
    win32::Handle handle =
        win32::own(CreateFileW(path.c_str(), GENERIC_READ, FILE_SHARE_READ, nullptr, OPEN_EXISTING, 0, nullptr));
    REQUIRE(handle != nullptr);
    return handle;
}

// Wine has no limit of 260 characters to run into, so the form that lifts it is checked.
TEST_CASE("Paths reach Windows in the extended form") {
    CHECK(win32::narrow(win32::extended(L"C:/a/./b/../c.svg")) == R"(\\?\C:\a\c.svg)");
    CHECK(win32::narrow(win32::extended(LR"(\\server\share\a)")) == R"(\\?\UNC\server\share\a)");
    CHECK(absolute_path(R"(\\server\share\a)", "C:\\b").string() == R"(\\server\share\a)");
    CHECK(absolute_path("..\\a", "D:\\b\\c").string() == R"(D:\b\a)");
    CHECK(name_for_programs("C:/a.mp4") == R"(C:\a.mp4)");
    const std::string deep = "C:\\" + std::string(200, 'a') + '\\' + std::string(200, 'b');
    CHECK(name_for_programs(deep) == R"(\\?\)" + deep);
}

TEST_CASE("A name that Windows keeps for itself is refused") {
    const Folder folder;
    write_file(folder / "ab", "kept");
    for (const char* name : {"ab:c.png", "what?.png"})
        expect_in(failure_of([&] { write_file(folder / name, "x"); }), "a name cannot hold");
    expect_in(failure_of([&] { write_file(folder / "NUL", "x"); }), "not an ordinary file");
    CHECK(folder.names() == std::vector<std::string>{"ab"});
}

TEST_CASE("Saving over a file that is held open fails at once and harms nothing") {
    const Folder folder;
    write_file(folder / "a.png", "old");
    win32::Handle holder = hold(folder / "a.png");
    const Outcome outcome = shell(folder, "epicycles render --preset heart --size 32x32 -o a.png");
    CHECK(outcome.status == 1);
    expect_in(outcome.err, "a.png: cannot write: another program has it open");
    CHECK(read_file(folder / "a.png") == "old");
    CHECK(folder.names() == std::vector<std::string>{"a.png"});
    holder.reset();
    write_file(folder / "a.png", "new");
    CHECK(read_file(folder / "a.png") == "new");
}

TEST_CASE("A recording whose file is opened meanwhile is kept under another name") {
    const Folder folder;
    write_file(folder / "a.mp4", "old");
    const auto sink = open_sink(folder / "a.mp4", {.format = frame_format_for("a.mp4"), .size = {32, 32}});
    sink->write(Frame::borrowing(Image{{32, 32}, std::vector<std::uint8_t>(4096, 200)}.view()));
    const win32::Handle holder = hold(folder / "a.mp4");
    const std::string message = failure_of([&] { sink->finish(false); });
    expect_in(message, "another program has it open; the recording is in");
    expect_in(message, "a-2.mp4");
    CHECK(read_file(folder / "a.mp4") == "old");
    CHECK(output_of(folder, "ffmpeg -v error -i a-2.mp4 -f rawvideo -pix_fmt rgba -").size() == 4096);
}

} // namespace
} // namespace epi::test
