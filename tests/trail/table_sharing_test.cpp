// Tests that neighbouring values of N share the tables of a trail.

#include "series/reference.hpp"
#include "support/testing.hpp"
#include "trail/series_table.hpp"

#include <optional>

namespace epi::test {
namespace {

TEST_CASE("Many counts share a trail's tables, which stay within their tolerance") {
    const auto model = model_of(scene_of("preset:butterfly", "samples=2^16"));
    const auto series = plane_of(*model).series;
    const double tolerance = 0.06 / fitted_scale(model->bounds, default_size);
    NativeFft fft;
    std::optional<TablePlan> plan;
    int tables = 0;
    for (std::size_t count = 3000; count < 65536; count += 100) {
        const TablePlan next(series, count, tolerance, plan ? &*plan : nullptr);
        tables += plan && next.cuts == plan->cuts ? 0 : 1;
        plan = next;
        if (count % 6000 != 3000) continue;
        const SeriesTables made(next, nullptr, fft, {});
        CHECK(next.error <= tolerance);
        for (const double time : {0.0, 0.1234, 0.77})
            CHECK(length(made[0].at(time) - evaluate(series->curves[0].first(count), time)) <= next.error + 1e-11);
    }
    CHECK(tables < 400);
}

} // namespace
} // namespace epi::test
