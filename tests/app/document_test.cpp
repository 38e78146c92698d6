// Tests that no output replaces a file from which the document was read.

#include "app/document.hpp"
#include "storage/scene_file.hpp"
#include "support/testing.hpp"

#include <filesystem>

namespace epi::test {
namespace {

constexpr const char* triangle_table = "x,y\n0,0\n2,0\n0,1\n0,0\n";

bool is_guarded(const Document& document, const Path& output) {
    const std::string failure = failure_of([&] { refuse_to_overwrite_input(document, output); });
    if (!failure.empty()) expect_in(failure, output.string() + ": this is the input");
    return !failure.empty();
}

TEST_CASE("The source, a second curve and the font are not overwritten") {
    const Folder folder;
    for (const char* name : {"first.csv", "second.csv", "font.ttf", "copy.csv"})
        write_file(folder / name, triangle_table);
    Document document = open_document(folder / "first.csv");
    CHECK(is_guarded(document, folder / "first.csv"));
    CHECK(is_guarded(document, folder / "./first.csv"));
    CHECK_FALSE(is_guarded(document, folder / "second.csv"));
    CHECK_FALSE(is_guarded(document, folder / "font.ttf"));

    document.scene.curve.second = SecondCurve{.source = file_source(folder / "second.csv")};
    document.scene.curve.font = (folder / "font.ttf").string();
    CHECK(is_guarded(document, folder / "second.csv"));
    CHECK(is_guarded(document, folder / "font.ttf"));
    CHECK_FALSE(is_guarded(document, folder / "copy.csv"));
    CHECK_FALSE(is_guarded(document, folder / "new.csv"));
    CHECK_FALSE(is_guarded(document, "-"));
}

TEST_CASE("Only saving replaces the scene file, and even that spares the source") {
    const Folder folder;
    write_file(folder / "shape.csv", triangle_table);
    save_scene(open_document(folder / "shape.csv").scene, folder / "scene.json");
    Document document = open_document(folder / "scene.json");
    CHECK(is_guarded(document, folder / "scene.json"));

    document.scene.terms = Count(7);
    save_scene(document.scene, folder / "scene.json");
    CHECK(open_document(folder / "scene.json").scene.terms == Count(7));
    CHECK_THROWS_AS(save_scene(document.scene, folder / "shape.csv"), FileError);
    CHECK(read_file(folder / "shape.csv") == triangle_table);
}

TEST_CASE("The original of a source inside a scene file is guarded while it has the same bytes") {
    const Folder folder;
    write_file(folder / "shape.csv", triangle_table);
    write_file(folder / "scene.json", write_scene(open_document(folder / "shape.csv").scene));
    const Document document = open_document(folder / "scene.json");
    CHECK(is_guarded(document, folder / "shape.csv"));

    std::string same_size = triangle_table;
    same_size[same_size.find('2')] = '3';
    write_file(folder / "shape.csv", same_size);
    CHECK_FALSE(is_guarded(document, folder / "shape.csv"));
}

TEST_CASE("An input is not overwritten through a link", "[posix]") {
    const Folder folder;
    write_file(folder / "shape.csv", triangle_table);
    save_scene(Scene(), folder / "scene.json");
    const Path input = folder / GENERATE("shape.csv", "scene.json");
    std::filesystem::create_symlink(input.standard(), (folder / "soft").standard());
    std::filesystem::create_hard_link(input.standard(), (folder / "hard").standard());
    CHECK(is_guarded(open_document(input), folder / "soft"));
    CHECK(is_guarded(open_document(input), folder / "hard"));
    CHECK(is_guarded(open_document(folder / "soft"), input));
}

} // namespace
} // namespace epi::test
