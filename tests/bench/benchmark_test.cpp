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
}

} // namespace
} // namespace epi::test
