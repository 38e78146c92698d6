// Tests that a Session writes every format, guards its inputs and passes warnings on.

#include "app/session.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <set>

namespace epi::test {
namespace {

TEST_CASE("Writing passes on the warnings of the reader, the view and the format") {
    const Folder folder;
    const Gpu gpu;
    const Scene scene = scene_of_file("x,y,z\n0,0,5\n1,0,6\n1,1,7\n", "orbit=true size=33x32 duration=0.2 fps=10");
    Session session(*gpu);
    Job job;
    CHECK(session.write({.scene = scene}, {.path = folder / "a.mp4"}, job).frames == 2U);
    const std::vector<std::string> warnings = job.warnings.take();
    REQUIRE(warnings.size() == 3);
    expect_in(warnings[0], "--3d");
    expect_in(warnings[1], "--orbit is ignored");
    expect_in(warnings[2], "the size is 34x32");

    // The model is not built again. A table has no view, but the next picture has.
    session.write({.scene = scene}, {.kind = OutputKind::terms, .path = folder / "a.csv"}, job);
    CHECK(job.warnings.take().empty());
    session.write({.scene = scene}, {.path = folder / "a.svg"}, job);
    CHECK(job.warnings.take() == std::vector{warnings[1]});
}

TEST_CASE("A session does not write over its document's input") {
    const Folder folder;
    const std::string table = "0,0\n2,0\n0,1\n";
    write_file(folder / "a.csv", table);
    Engine engine({});
    Job job;
    const Output output{.kind = OutputKind::points, .path = folder / "a.csv"};
    CHECK_THROWS_AS(Session(engine).write(open_document(folder / "a.csv"), output, job), FileError);
    CHECK(read_file(folder / "a.csv") == table);
}

/// A name for each of the format's extensions.
std::vector<std::string> file_names_for(const OutputFormat& format) {
    if (format.name == "raw") return {"-"};
    const char* const stem = format.name == "frames" ? "a-####" : "a";
    std::vector<std::string> names;
    for (const std::string_view extension : words(format.extensions))
        names.push_back(fmt::format("{}.{}", stem, extension));
    return names;
}

TEST_CASE("Every output format is found by each extension, and by a name that is unique within its kind") {
    std::set<std::pair<OutputKind, std::string_view>> seen;
    for (const OutputFormat& format : all_output_formats()) {
        CAPTURE(format.title);
        CHECK(seen.emplace(format.kind, format.name).second);
        CHECK(&output_format_named(format.kind, format.name) == &format);
        CHECK_FALSE(file_names_for(format).empty());
        for (const std::string& name : file_names_for(format)) CHECK(&output_format_for(format.kind, name) == &format);
    }
    for (std::size_t kind = 0; kind < output_kind_commands.size(); ++kind)
        CHECK(std::ranges::count(all_output_formats(), static_cast<OutputKind>(kind), &OutputFormat::kind) > 0);
    CHECK_THROWS_AS(output_format_for(OutputKind::render, "a.txt"), UsageError);
    CHECK_THROWS_AS(output_format_named(OutputKind::terms, "gcode"), UsageError);
}

TEST_CASE("Every output format writes a file for a tiny scene") {
    const Gpu gpu;
    Session session(*gpu);
    const Scene scene = scene_of("preset:heart", "size=32x32 duration=0.1 fps=10");
    for (const OutputFormat& format : all_output_formats()) {
        CAPTURE(format.title);
        const Folder folder;
        const std::string name = file_names_for(format).at(0);
        if (name == "-") {
            // Only another process can write to standard output without mixing it into the tests' report.
            CHECK(
                output_of(folder, "epicycles render --preset heart --size 32x32 --duration 0.1 --fps 10 -o -").size() ==
                std::size_t{32} * 32 * 4);
            continue;
        }
        Job job;
        session.write({.scene = scene}, {.kind = format.kind, .path = folder / name}, job);
        REQUIRE(folder.names().size() == 1);
        CHECK_FALSE(read_file(folder / folder.names().front()).empty());
    }
}

} // namespace
} // namespace epi::test
