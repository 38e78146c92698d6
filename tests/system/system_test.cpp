// Tests what the operating system provides: files, code pages, variables, other programs and fonts.

#include "support/testing.hpp"
#include "system/code_pages.hpp"
#include "system/environment.hpp"
#include "system/fonts.hpp"
#include "system/process.hpp"

namespace epi::test {
namespace {

TEST_CASE("Files have names in any script and paths of any length") {
    const Folder folder;
    Path deep = folder.path();
    for (int level = 0; level < 8; ++level) deep = deep / "Ελληνικά папка 文件夹 مجلد 🌀 and some more words";
    make_folders(deep);
    const Path file = deep / "𝄞 ü.txt";
    write_file(file, "first");
    const FileInfo first = file_info(file);
    write_file(file, std::string("a\r\n\x1A\n\0z", 7));

    CHECK(read_file(file) == std::string("a\r\n\x1A\n\0z", 7));
    CHECK((first.is_file() && first.size == 5 && file_info(file).size == 7 && file_info(deep).is_folder()));
    CHECK(same_file(file, absolute_path(Path("..") / deep.filename() / file.filename(), deep)));
    REQUIRE(entries_of(deep).size() == 1);
    CHECK(entries_of(deep)[0].name == "𝄞 ü.txt");
    CHECK(unused_name(file).filename().string() == "𝄞 ü-2.txt");
    expect_in(failure_of([&] { read_file(deep / "нет.txt"); }), "нет.txt: cannot open");
    expect_in(failure_of([&] { write_file(deep, "x"); }), "not an ordinary file");
    remove_path(folder / folder.names().at(0));
    CHECK(folder.names().empty());
}

TEST_CASE("The program reads and writes under long names in any script") {
    const Folder folder;
    CHECK(output_of(folder, R"(
        deep=$(printf 'Ελληνικά папка 文件夹 🌀 and some more words/%.0s' {1..8}); mkdir -p "$deep"
        printf '0,0\n4,0\n4,3\n' >"$deep/точки 点.csv"
        for name in '图 #.svg' '图.json' '图 ##.png' '图.mp4'; do
            epicycles render "$deep/точки 点.csv" --size 32x32 --duration 0.2 --fps 10 -o "$deep/$name"
        done
        epicycles render "$deep/图.mp4" --size 32x32 -o - | wc -c
        LC_ALL=C ls "$deep")") == "8192\nточки 点.csv\n图 #.svg\n图 00.png\n图 01.png\n图.json\n图.mp4\n");
    expect_in(shell(folder, "epicycles outline /no/such.svg").err, "/no/such.svg: cannot open");
}

TEST_CASE("Code pages are decoded up to the first fault") {
    using namespace std::string_view_literals;
    const auto decoded = [](std::string_view bytes, CodePage page) {
        std::string text;
        const std::size_t taken = append_decoded(bytes, page, text);
        return fmt::format("{} {}", text, taken);
    };
    using enum CodePage;
    CHECK(decoded("\x80\xE9\x81z", windows_1252) == "€é 2");
    CHECK(decoded("\x16\x04\x34\xD8\x1E\xDD", utf16_little) == "Ж𝄞 6");
    CHECK(decoded("\x04\x16\xD8\x34\0z"sv, utf16_big) == "Ж 2");
    CHECK(decoded("z\0z"sv, utf16_little) == "z 2");
    CHECK(decoded("\x1E\xD1\x01\0\0\0\x11\0"sv, utf32_little) == "𝄞 4");
    CHECK(decoded("\0\0\x04\x16\0\0\xD8\0"sv, utf32_big) == "Ж 4");
}

TEST_CASE("A variable keeps any text, and a missing program is told apart") {
    set_environment("EPICYCLES_TEST_WORD", "слово 词");
    CHECK(environment("EPICYCLES_TEST_WORD") == "слово 词");
    set_environment("EPICYCLES_TEST_WORD", std::nullopt);
    CHECK(!environment("EPICYCLES_TEST_WORD"));
    CHECK_THROWS_AS(Process({"epicycles-has-no-such-helper"}), ProgramMissing);
}

TEST_CASE("Installed fonts are found by family and by style") {
    const FontList bold("DejaVu Sans:bold");
    CHECK(bold.found());
    expect_in(lower(bold.font_for(U'Ж').value_or(FontFile()).path), "dejavusans-bold.ttf");
    const FontList missing("No Such Family");
    CHECK((!missing.found() && missing.font_for('A') && !missing.font_for(0x10FFFD)));
}

} // namespace
} // namespace epi::test
