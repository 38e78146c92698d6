// Tests the reading of a table that has one column of numbers.

#include "support/testing.hpp"

#include <variant>

namespace epi::test {
namespace {

void expect_signal(std::string_view text, const ReadOptions& options = {}) {
    INFO(text);
    const Content column = read(text, options);
    const auto* const formula = std::get_if<Formula>(&column);
    REQUIRE(formula);
    CHECK(formula->is_function_of_time);
    CHECK(formula->end == 4);
    CHECK(formula->at(1).imag() == -1.5);
    CHECK(formula->at(3.5).imag() == 0.5);
}

TEST_CASE("A column of numbers is a function of time") {
    expect_signal(
        GENERATE("0\n-1.5\n4\n1\n", "# volts\r\n\"level\"\r\n0\r\n-1.5,\r\n4\r\n1\r\n\r\n",
                 "level\n(V)\n0\n\u22121.5\n4\n1\nEnd of data\n", "0\n\n-1.5\n\n4\n\n1\n", "\"0\"\n\"-1,5\"\n4\n1\n",
                 "month,sales\nJan,0\nFeb,-1.5\nMar,4\nApr,1\nTotal,3.5\n",
                 "Sales report;\n;\nmonth;sales\n;EUR\nJan;0\nFeb;-1,5\n\nMar;4\nApr;1\n",
                 "date,y\n2024-01-01 12:00,0\n2024-01-02 12:00,-1.5\n2024-01-03 12:00,4\n2024-01-04 12:00,1\n",
                 "1 May 2024\t0\n2 May 2024\t-1.5\n3 May 2024\t4\n4 May 2024\t1\n", "a 0\nb -1.5\nc 4\nd 1\n",
                 "sales,month,note\n0,Jan,\n-1.5,Feb,low\n4,Mar,\n1,Apr,\n"));
    expect_signal("0,0\n-1,5\n4,0\n1,0\n", {.decimal = Decimal::comma});
    expect_signal("year,sales\n2001,0\n2002,-1.5\n2003,4\n2004,1\n", {.columns = "sales"});
    CHECK(read_drawing("1\n7\n2\n0 0\n1 1\n").strokes.size() == 1);
}

TEST_CASE("A value that is missing from a column is never skipped") {
    const auto [text, message] = GENERATE(table<const char*, const char*>({
        {"0\n2\n4\nnan\n", "line 4: 'nan'"},
        {"0\n(1.5)\n4\n1\n", "line 2: '(1.5)' in column 1 is not a number"},
        {"level\nn/a\n2\n4\n1\n", "line 2: 'n/a'"},
        {"0\n2\n4\nN/A\n", "line 4: 'N/A'"},
        {"0\n2\noops\n4\n1\n", "line 3: 'oops'"},
        {"0\n2\n\n4\n1\n", "line 3: column 1 has no value"},
        {"level\n0\n\"\"\n4\n1\n", "line 3: column 1 has no value"},
        {"month,sales\nJan,\nFeb,2\nMar,4\nApr,1\n", "line 2: column 2 has no value"},
        {"Jan,0\nFeb,1,200\nMar,4\nApr,1\nMay,2\n", "line 2: it has 2 numbers"},
        {"950\n\"1,200\"\n870\n", "--decimal"},
        {"x,y\n1,\n2,\n3,\n", "line 2: column 2 has no value"},
        {"x,y\n,1\n,2\n,3\n", "line 2: column 1 has no value"},
        {"x,y\n1,2\n2,\n3,\n4,\n5,\n", "line 3: column 2 has no value"},
        {"x y\n1\n2\n3\n", "line 2: column 2 has no value"},
        {"east;north\n1;n/a\n2;n/a\n3;n/a\n", "line 2: 'n/a' in column 2"},
    }));
    expect_in(failure_of([&file = text] { read(file); }), message);
    expect_in(warnings_of("sales\n1,5\n2,25\n3,5\n").at(0), "--decimal comma");
    expect_in(warnings_of("level\nabout 1\n2\n4\n1\n").at(0), "line 2: 'about 1'");
    expect_in(warnings_of("level\n-\n2\n4\n1\n").at(0), "a row of units");
    expect_in(warnings_of("n/a\n2\n4\n1\n").at(0), "line 1: 'n/a' is taken as a title");
}

} // namespace

} // namespace epi::test
