// Tests the messages for a wrong formula.

#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("A formula's mistakes are pointed at") {
    const auto failure = [](const std::string& formula) {
        return failure_of([&] { model_of(scene_of("formula:" + formula)); });
    };
    expect_in(failure("cos(t); sin(x)"), "position 13");
    expect_in(failure("cos(t);"), "position 8: an expression is missing");
    expect_in(failure("1,5; t"), "position 2");
    expect_in(failure("t; 1/t"), "Y(t) is not finite at t = 0");
}

} // namespace
} // namespace epi::test
