// Tests the reading of a table that has one column.

#include "support/testing.hpp"

#include <variant>

namespace epi::test {
namespace {

TEST_CASE("A column of numbers is a function of time") {
    const Content column = read(GENERATE("0\n2\n4\n1\n", "# volts\r\n\"level\"\r\n0\r\n2,\r\n4\r\n\r\n1"));
    const auto* const formula = std::get_if<Formula>(&column);
    REQUIRE(formula);
    CHECK(formula->is_function_of_time);
    CHECK(formula->end == 4);
    CHECK(formula->at(3.5).imag() == 0.5);
    expect_in(failure_of([] { read("0\n2\n4\nnan\n"); }), "line 4: 'nan'");
    CHECK(read_drawing("1\n7\n2\n0 0\n1 1\n").strokes.size() == 1);
}

} // namespace
} // namespace epi::test
