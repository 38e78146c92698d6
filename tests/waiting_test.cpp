#include "presets/demos.hpp"
#include "series/ordering.hpp"
#include "series/reference.hpp"
#include "series/synthesis.hpp"
#include "support/testing.hpp"
#include "views/composer.hpp"

#include <atomic>
#include <future>
#include <thread>

namespace epi::test {
namespace {

/// Asks as the window does in one frame after another, until the answer is fresh.
template <class Ask>
void until_fresh(const Ask& ask) {
    for (bool missed = true; missed;) {
        Deadline deadline(std::chrono::milliseconds(1));
        ask(deadline);
        missed = deadline.missed();
        std::this_thread::yield();
    }
}

TEST_CASE("A derived value is stale while it is computed, and work that is not wanted is cancelled") {
    Derived<int, int> derived;
    std::atomic<int> cancelled = 0;
    const auto ask = [&](int key, Deadline& deadline) {
        return *derived.get(key, deadline, [key, &cancelled](const int* previous, const Cancellation& cancellation) {
            while (key == 0 && !cancellation.requested()) std::this_thread::yield();
            cancelled += cancellation.requested() ? 1 : 0;
            cancellation.check();
            return key + (previous != nullptr ? 10 * *previous : 0);
        });
    };
    Deadline none;
    CHECK(ask(1, none) == 1);
    Deadline soon(std::chrono::milliseconds(1));
    CHECK(ask(0, soon) == 1);
    CHECK(soon.missed());
    until_fresh([&](Deadline& deadline) { ask(2, deadline); });
    CHECK(cancelled == 1);
    CHECK(ask(2, none) == 12);
    CHECK_FALSE(none.missed());
}

TEST_CASE("A failure in the background reaches whoever asks") {
    Derived<int, int> derived;
    const auto ask = [&](Deadline& deadline) {
        derived.get(1, deadline,
                    [](const int* /*previous*/, const Cancellation& /*cancellation*/) -> int { throw Error("no"); });
    };
    CHECK(failure_of([&] { until_fresh(ask); }) == "no");
}

TEST_CASE("Under a deadline the display list ends as it is without one") {
    const Scene scene =
        scene_of("preset:heart", "terms=50000 morph=preset:square follow=true zoom=300 time=0.3 smoothing=fejer");
    const auto model = model_of(scene);
    const Moment moment = Timeline(scene, *model).recorded(0);
    NativeFft fft;
    const Viewport exact = Composer(fft).compose(model, scene, moment, {320, 200}).list.viewports.front();
    Composer composer(fft);
    composer.compose(model, scene, {.terms = 5}, {320, 200});
    Viewport found;
    until_fresh([&](Deadline& deadline) {
        found = composer.compose(model, scene, moment, {{320, 200}}, deadline).list.viewports.front();
    });
    CHECK(found.view == exact.view);
    CHECK(found.chains.at(0).count == 50000);
    CHECK(found.lines.back().set->lines.size() == exact.lines.back().set->lines.size());
}

TEST_CASE("Many counts share a trail's tables, which stay within their tolerance") {
    const auto model = model_of(scene_of("preset:butterfly", "samples=2^16"));
    const auto series = model->series;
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

TEST_CASE("Ordering and synthesis on many threads agree with the plain ones") {
    std::vector<Term> terms;
    for (const Point c : random_points(200'000, 5))
        terms.push_back({static_cast<std::int32_t>(5e4 * c.imag()), {}, std::round(50 * c.real())});
    std::vector<Term> expected = terms;
    std::stable_sort(expected.begin() + 1, expected.end(),
                     [](const Term& a, const Term& b) { return length(a.coefficient) > length(b.coefficient); });
    sort_terms(terms, Order::radius);
    CHECK(std::ranges::equal(terms, expected, {}, &Term::frequency, &Term::frequency));
    NativeFft fft;
    CHECK(relative_error(synthesize(terms, 8192, fft, {}), evaluate_period(terms, 8192)) < 1e-14);
    CHECK(length(sum_at({terms}, 0.37) - evaluate(terms, 0.37)) < 1e-9);
}

} // namespace
} // namespace epi::test
