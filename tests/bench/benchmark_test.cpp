// Tests the benchmark's report.

#include "app/document.hpp"
#include "support/testing.hpp"

#include <nlohmann/json.hpp>

namespace epi::test {
namespace {

TEST_CASE("The benchmark reports its stages and its error") {
    const auto report =
        nlohmann::json::parse(output_of(Folder(), "epicycles bench --json --max-terms 1024 --seconds 0 --validate"));
    const auto& row = report.at("terms").at(0);
    CHECK(row.at("evaluated") == 1023);
    CHECK(row.at("draw").get<double>() > 0);
    CHECK(row.at("error_px").get<double>() < 0.01);
    CHECK(report.at("start").size() == 2);
    CHECK(report.at("encoding").size() == 3);
    CHECK(report.at("dense").size() == 4);
    for (const auto& section : report.items()) {
        if (!section.value().is_array()) continue;
        CAPTURE(section.key());
        for (const auto& any_row : section.value())
            for (const char* column : {"host", "submissions", "waits", "bytes_sent", "bytes_read"})
                CHECK(any_row.at(column).get<double>() >= 0);
    }
    // A CPU device takes turns between two logical devices, and both must be counted.
    CHECK(row.at("submissions") == 1);
}

TEST_CASE("The benchmark can take a GPU's paths, where a video's frame is read back as YUV") {
    const auto report = nlohmann::json::parse(
        output_of(Folder(), "epicycles bench --json --only encoding --seconds 0 --pose-as discrete --validate"));
    const auto& encoding_alone = report.at("encoding").at(1);
    CHECK(encoding_alone.at("submissions") == 0);
    const auto& both = report.at("encoding").at(2);
    CHECK(both.at("bytes_read").get<double>() == Approx(1.5 * 1920 * 1080).epsilon(0.01));
    CHECK(both.at("host").get<double>() > 0);
}

TEST_CASE("Measuring: the benchmark runs a list of sections on a scene, in narrow tables with a legend") {
    const Folder folder;
    save_scene(scene_of("preset:heart", "terms=77 size=320x200"), folder / "slow.json");
    const std::string bench = "epicycles bench --drawing slow.json --max-terms 1024 --seconds 0 ";
    const std::string tables = output_of(folder, bench + "--only scene,waits");
    expect_in(tables, "\nscene: ");
    expect_in(tables, "\nwaits: ");
    expect_in(tables, "\n  median: ");
    for (const std::string_view line : split(tables.substr(tables.find("\nscene: ")), '\n')) CHECK(line.size() <= 78);

    const auto result = nlohmann::json::parse(output_of(folder, bench + "--only scene --json --splat on | tee a"));
    CHECK(result.at("scene").at(0).at("terms") == 77);
    CHECK(result.at("flags").at("splat") == "on");
    for (const char* key : {"version", "device", "driver", "processor"})
        CHECK_FALSE(result.at(key).get<std::string>().empty());
    expect_in(output_of(folder, "epicycles bench --compare a a"), "1.00  within noise");

    const Outcome foreign = shell(folder, "epicycles bench --compare a slow.json");
    CHECK(foreign.status == 1);
    expect_in(foreign.err, "slow.json: ");
    for (const char* wrong : {"--compare a", "--only terms,nothing", "--tune --splat on", "--quick --only terms"})
        CHECK(shell(folder, std::string("epicycles bench ") + wrong).status == 2);
}

TEST_CASE("Measuring: a case that does not suit the drawing is left out with a warning") {
    const Outcome outcome =
        shell(Folder(), "epicycles bench --only motion --drawing preset:torus-knot --max-terms 1024 --seconds 0");
    CHECK(outcome.status == 0);
    expect_in(outcome.out, "rising N");
    expect_in(outcome.err, "the case 'a morph' is left out");
}

TEST_CASE("Measuring: the quick report is Markdown") {
    const std::string report = output_of(Folder(), "epicycles bench --quick --max-terms 1024 --seconds 0");
    expect_in(report, "- Driver: ");
    expect_in(report, "| 2^10 terms |");
    expect_in(report, "60 frames a second");
}

TEST_CASE("Measuring: later runs use the stored tuning unless a flag overrides it", "[posix]") {
    const Folder folder;
    save_scene(scene_of("preset:heart", "size=64x64"), folder / "small.json");
    output_of(folder, "epicycles bench --tune --max-terms 1024 --seconds 0 --drawing small.json");
    const Path stored = folder / "state/epicycles/tuning";
    const Path file = stored / entries_of(stored).at(0).name;
    // Which switches win depends on the machine, so the test chooses its own.
    auto tuning = nlohmann::json::parse(read_file(file));
    tuning.at("flags") = {{"splat", "off"}, {"fft", "cpu"}};
    write_file(file, tuning.dump());

    const auto run = [&](const std::string& flags) {
        return shell(folder, "epicycles bench --only waits --max-terms 1024 " + flags);
    };
    expect_in(run("").out, "- Switches: --fft cpu --splat off\n- From the stored tuning: --fft cpu --splat off\n");
    expect_in(run("--splat auto").out, "- Switches: --fft cpu\n");
    expect_in(run("--no-tuning").out, "- Switches: the defaults\n");

    write_file(file, tuning.dump().substr(0, 40));
    const Outcome damaged = run("");
    expect_in(damaged.out, "- Switches: the defaults\n");
    expect_in(damaged.err, file.filename().string() + ": the JSON ends too soon");
}

} // namespace
} // namespace epi::test
