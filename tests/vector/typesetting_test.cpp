// Tests how text becomes strokes.

#include "support/testing.hpp"
#include "vector/typesetting.hpp"

#include <algorithm>

namespace epi::test {
namespace {

TEST_CASE("Text is shaped in lines and in either direction") {
    Job job;
    const auto set = [&](std::string_view text) { return typeset_text(text, "DejaVu Sans", job); };
    CHECK(set("Bo").strokes.size() == 5);
    CHECK(set("I\nI").bounds().height() > 2 * set("I").bounds().height());
    CHECK(set("AV").bounds().width() < set("A").bounds().width() + set("V").bounds().width()); // kerned
    // Joined, lam and alef are one outline. In Hebrew the first letter, a small yod, stands on the right.
    CHECK(set("\u0644\u0627").strokes.size() == 1);
    const Drawing hebrew = set("\u05D9\u05DF");
    CHECK(std::ranges::max(hebrew.strokes, {}, [](const Stroke& stroke) { return stroke.bounds().centre().real(); })
              .bounds()
              .height() < 0.6 * hebrew.bounds().height());
    // Letters that only abut lose the seam between them.
    CHECK(set("\u0644\u0645").strokes.size() <
          typeset_text("\u0644\u0645", "DejaVu Sans", job, Hidden::keep).strokes.size());
    CHECK(job.warnings.take().empty());
    typeset_text("a", "No Such Family", job);
    expect_in(job.warnings.take().at(0), "not installed");
    expect_in(failure_of([&] { set("\U0010FFFD"); }), "U+10FFFD");
}

} // namespace
} // namespace epi::test
