// Tests the timeline: its format, its rows, and its bound on memory.

#include "support/testing.hpp"
#include "system/profiler.hpp"

#include <nlohmann/json.hpp>

#include <thread>

namespace epi::test {
namespace {

/// Returns the events whose phase is `phase`, such as "X" for spans.
std::vector<nlohmann::json> trace_events(const Profiler& profiler, const char* phase) {
    std::string text;
    profiler.write_json([&](std::string_view piece) { text += piece; });
    std::vector<nlohmann::json> events = nlohmann::json::parse(text).at("traceEvents");
    std::erase_if(events, [&](const nlohmann::json& event) { return event.at("ph") != phase; });
    return events;
}

TEST_CASE("profiler: each thread and each track has a row, and names stay text") {
    const auto profiler = std::make_shared<Profiler>();
    {
        const ProfileSpan outer(profiler, "outer");
        std::jthread([&] { const ProfileSpan inner(profiler, "compile", "a\"b\\\n\xff"); }).join();
    }
    const Profiler::Track queue = profiler->open_track("queue");
    const auto now = Profiler::Clock::now();
    profiler->add_span(queue, "sum", now, now + std::chrono::milliseconds(2));

    const std::vector<nlohmann::json> spans = trace_events(*profiler, "X");
    REQUIRE(spans.size() == 3);
    CHECK(spans[0]["name"] == "compile a\"b\\??");
    CHECK(spans[0]["ts"] >= spans[1]["ts"]);
    CHECK(spans[0]["tid"] != spans[1]["tid"]);
    CHECK(spans[2]["pid"] != spans[1]["pid"]);
    CHECK(spans[2]["dur"].get<double>() == Approx(2000));

    CHECK(profiler->open_track("queue") != queue);
    profiler->close_track(queue);
    CHECK(profiler->open_track("queue") == queue);
}

TEST_CASE("profiler: a long run keeps its first events and its latest") {
    Profiler profiler({.first = 2, .latest = 3});
    for (int value = 0; value < 100; ++value) profiler.count("terms", value);
    std::vector<int> values;
    for (const nlohmann::json& counter : trace_events(profiler, "C")) values.push_back(counter["args"]["value"]);
    CHECK(values == std::vector{0, 1, 97, 98, 99});
    CHECK(profiler.dropped() == 95);
    CHECK(trace_events(profiler, "i").size() == 1);
}

TEST_CASE("profiler: the stages of a job become spans") {
    const auto profiler = std::make_shared<Profiler>();
    Progress progress;
    {
        const ProfiledProgress steps(profiler, progress);
        for (const char* stage : {"Reading", "Reading", "Sampling"}) progress.set(stage, 0);
    }
    progress.set("Writing", 0);
    const std::vector<nlohmann::json> spans = trace_events(*profiler, "X");
    REQUIRE(spans.size() == 2);
    CHECK(spans[0]["name"] == "Reading");
    CHECK(spans[1]["name"] == "Sampling");
}

} // namespace

} // namespace epi::test
