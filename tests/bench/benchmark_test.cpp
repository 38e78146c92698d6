// Tests the benchmark's report.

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

} // namespace
} // namespace epi::test
