// Tests of what the program says about itself: its help, its list of formats and its manual.

#include "export/output_formats.hpp"
#include "scene/settings.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <set>

namespace epi::test {
namespace {

/// The flags, without their dashes, that begin a line of a command's help.
std::set<std::string> flags_listed_by(const std::string& arguments) {
    const std::string help = output_of(Folder(), "epicycles " + arguments);
    std::set<std::string> flags;
    for (const std::string_view line : words(help, "\n")) {
        if (!line.starts_with("  -")) continue;
        const std::string_view spelling = words(line).front();
        flags.emplace(spelling.substr(spelling.find("--") + 2));
    }
    return flags;
}

TEST_CASE("A command's help lists only the flags that matter to it") {
    const auto [command, most, listed, unlisted] = GENERATE(table<std::string, std::size_t, const char*, const char*>(
        {{"outline", 35, "output text trace hidden", "terms morph theme device"},
         {"terms", 55, "format terms morph smoothing", "theme fps paper"},
         {"chain", 55, "time terms device", "theme fps paper"},
         {"analyze", 55, "error smoothing blend", "theme fps paper"},
         {"points", 55, "count terms paper pen-up", "theme fps"},
         {"render", 80, "frames terms hidden theme fps sound device", "trail-colour tip-width paper workgroup"},
         {"view", 80, "no-panels terms theme device", "trail-colour paper workgroup"}}));
    INFO(command);
    const std::set<std::string> flags = flags_listed_by(command + " --help");
    CHECK(flags.size() <= most);
    for (const std::string_view flag : words(listed)) CHECK(flags.contains(std::string(flag)));
    for (const std::string_view flag : words(unlisted)) CHECK_FALSE(flags.contains(std::string(flag)));

    const std::set<std::string> all = flags_listed_by(command + " --help-all");
    CHECK(std::ranges::includes(all, flags));
    CHECK(all.contains("workgroup"));
    for (const Setting& setting : all_settings()) CHECK(all.contains(setting.name));
}

TEST_CASE("A command's help ends by pointing to the full help") {
    const std::string command = GENERATE("render", "outline", "presets");
    const std::string help = output_of(Folder(), fmt::format("epicycles {} --help", command));
    CHECK(trim(help).ends_with(fmt::format("'epicycles {} --help-all'.", command)));
}

TEST_CASE("A command accepts the flags that its help leaves out") {
    const Folder folder;
    CHECK(output_of(folder, "epicycles outline --preset heart --trail-colour red --paper A3 --workgroup 64") ==
          output_of(folder, "epicycles outline --preset heart"));
}

TEST_CASE("The manual and the completion script have every setting") {
    const Folder folder;
    const std::string manual = output_of(folder, R"(epicycles manual | tr -d '\\')");
    const std::string completion = output_of(folder, "epicycles completion");
    for (const Setting& setting : all_settings()) {
        expect_in(manual, fmt::format("&--{}fR", setting.name));
        expect_in(completion, fmt::format(" --{} ", setting.name));
    }
}

TEST_CASE("The help and the list of formats name what is written") {
    const Folder folder;
    expect_in(output_of(folder, "epicycles render --help"), listed_extensions(OutputKind::render));
    expect_in(output_of(folder, "epicycles points --help"), listed_extensions(OutputKind::points));
    const std::string formats = output_of(folder, "epicycles formats");
    for (const char* command : output_kind_commands) expect_in(formats, fmt::format("'epicycles {}'", command));
    for (const OutputFormat& format : all_output_formats()) expect_in(formats, format.title);
    CHECK(std::ranges::count(output_of(folder, "epicycles formats --desktop"), '\n') == 1);
}

TEST_CASE("The page of flags is up to date") {
    INFO("To regenerate it, run: build/epicycles manual --markdown > docs/flags.md");
    const std::string page = read_file(Path(EPICYCLES_ROOT) / "docs" / "flags.md");
    const bool is_current = page == output_of(Folder(), "epicycles manual --markdown");
    CHECK(is_current);
    expect_in(page, R"(| `--method` | `fft\|dft\|simpson` |)");
}

} // namespace

} // namespace epi::test
