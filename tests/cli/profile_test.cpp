// Tests --profile and `devices --shaders` from a shell.

#include "diagnosis/shader_statistics.hpp"
#include "gpu/queue_track.hpp"
#include "support/testing.hpp"

#include <nlohmann/json.hpp>

#include <map>

namespace epi::test {
namespace {

TEST_CASE("profile: a recording's timeline has the host and the device on one clock") {
    const Folder folder;
    const Outcome outcome = shell(folder, "epicycles render --preset heart --chain device --size 160x90 --duration 1 "
                                          "--fps 3 --validate --profile profile.json -o out.mp4");
    REQUIRE(outcome.status == 0);
    CHECK(outcome.err.find("validation") == npos);
    const nlohmann::json trace = nlohmann::json::parse(read_file(folder / "profile.json"));
    std::map<std::string, std::vector<nlohmann::json>> events;
    for (const nlohmann::json& event : trace.at("traceEvents")) events[event.at("name")].push_back(event);

    for (const char* name :
         {"frame", "sum", "cull", "draw/chain", "compose", "send to ffmpeg", "terms", "bytes sent"}) {
        INFO(name);
        CHECK(events[name].size() == 3);
    }
    for (const char* name : {"analyse", "compile cull.comp", "finish the file"}) CHECK(events.contains(name));
    const auto end_of = [](const nlohmann::json& span) { return span["ts"].get<double>() + span["dur"].get<double>(); };
    for (std::size_t frame = 0; frame < 3; ++frame) {
        const nlohmann::json& on_device = events["frame"].at(frame);
        CHECK(on_device["ts"] > events["compose"].at(frame)["ts"]);
        CHECK(end_of(on_device) < end_of(events["send to ffmpeg"].at(frame)));
    }
}

TEST_CASE("profile: only an earlier timeline is replaced") {
    const Folder folder;
    write_file(folder / "in.svg", "M0 0L1 1 2 0");
    const Outcome outcome = shell(folder, "epicycles render --profile in.svg -o a.svg");
    CHECK(outcome.status == 1);
    expect_in(outcome.err, "in.svg: this file is not a profile");
    CHECK(read_file(folder / "in.svg") == "M0 0L1 1 2 0");
    expect_in(shell(folder, "epicycles render in.svg --profile no/p.json -o a.svg").err, "no/p.json: cannot write");
    expect_in(shell(folder, "epicycles render in.svg --profile ./a.svg -o a.svg").err, "the same file");
    CHECK(folder.names() == std::vector<std::string>{"in.svg"});
    output_of(folder, "for run in 1 2; do epicycles render in.svg --profile p.json -o a.svg; done");
}

TEST_CASE("profile: a short counter of timestamps may wrap round") {
    const TickRate rate{.valid_bits = 36, .nanoseconds_per_tick = 2.5};
    const std::uint64_t last = (std::uint64_t{1} << 36U) - 1;
    CHECK(rate.between(last, 3).count() == 10);
    CHECK(rate.between(3, last).count() == -10);
    CHECK(TickRate().between(5, 7).count() == 2);
}

TEST_CASE("shader statistics: the table has a row for each shader, and no column of zeros but for spills") {
    const auto shader = [](const char* name, double registers) {
        return ShaderReport{.name = name,
                            .subgroup_size = 64,
                            .statistics = {{"Hash", 7}, {"VGPRs", registers}, {"Spills", 0}, {"Copies", 0}}};
    };
    const PipelineReport ring{.name = "ring", .seconds = 0.012, .shaders = {shader("VS", 24), shader("FS", 8)}};
    const std::string report = statistics_report(
        {.groups = {{.use = "rings", .pipelines = {ring}, .seconds = 0.5, .processor_seconds = 0.9}}});
    expect_in(report, "Pipeline    ms  Shader  Subgroup  VGPRs  Spills\n"
                      "ring      12.0      VS        64     24       0\n"
                      "ring         -      FS        64      8       0\n");
    expect_in(report, "0.50 s (0.90 s of processor time) for the 1 pipelines of rings");
}

TEST_CASE("shader statistics: every pipeline can be made", "[posix]") {
    const Outcome outcome = shell(Folder(), "epicycles devices --shaders");
    CHECK(outcome.status == 0);
    for (const char* name :
         {"cull.comp, morphs", "scan_rows.comp", "space_chain.comp", "ring.vert + ring.frag, darken"})
        expect_in(outcome.out, name);
}

} // namespace

} // namespace epi::test
