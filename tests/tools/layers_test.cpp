// Tests the check that keeps each folder of src from including a folder that it may not use.

#include "support/testing.hpp"

namespace epi::test {
namespace {

/// Checks the folder "upper" of a small tree, in which "upper" may use "lower" but not "other". The file `name` in that
/// folder holds `text`.
Outcome check_layer_with(const std::string& name, const std::string& text) {
    const Folder folder;
    for (const char* layer : {"src/upper/inner", "src/lower", "src/other"}) make_folders(folder / layer);
    write_file(folder / ("src/upper/" + name), text);
    return shell(folder, R"(cmake -DFOLDER="$PWD/src/upper" -DALLOWED=upper,lower \
                                  -P "$ROOT/tools/cmake/check_includes.cmake")");
}

TEST_CASE("A layer may include itself, the layers that it uses, and libraries", "[posix]") {
    const Outcome outcome = check_layer_with("a.cpp", "#include \"upper/a.hpp\"\n"
                                                      "#include \"lower/b.hpp\"\n"
                                                      "#include <fmt/format.h>\n"
                                                      "#include <vector>\n"
                                                      "// #include \"other/c.hpp\"\n");
    INFO(outcome.err);
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
}

TEST_CASE("A layer that includes one which it does not use fails the check", "[posix]") {
    const std::string name = GENERATE("a.cpp", "inner/a.hpp");
    const std::string include = GENERATE("#include \"other/c.hpp\"", "#  include <other/c.hpp>");
    CAPTURE(name, include);
    const Outcome outcome = check_layer_with(name, "#include \"lower/b.hpp\"\n" + include + "\n");
    CHECK(outcome.status != 0);
    expect_in(outcome.err, "src/upper/" + name);
    expect_in(outcome.err, "other/c.hpp");
    CHECK(outcome.err.find("lower/b.hpp") == std::string::npos);
}

} // namespace
} // namespace epi::test
