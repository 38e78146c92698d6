// Tests the formulas that are written for Desmos.

#include "support/testing.hpp"

namespace epi::test {
namespace {

TEST_CASE("Desmos gets the terms as lists") {
    const Folder folder;
    write_file(folder / "a.csv", "curve,frequency,radius,phase\n0,0,3,-1\n0,-2,0.00001,0.5\n");
    CHECK(output_of(folder, "epicycles terms a.csv --format desmos --device reference") ==
          R"(\left(\operatorname{total}([3,1\cdot10^{-5}]\cdot\cos(2\pi t\cdot[0,-2]+[-1,0.5])),)"
          R"(\operatorname{total}([3,1\cdot10^{-5}]\cdot\sin(2\pi t\cdot[0,-2]+[-1,0.5]))\right))"
          "\n");
}

TEST_CASE("Desmos's limit on each form gives a warning") {
    const auto warning = [](const char* format, int terms) {
        return shell(Folder(), fmt::format("epicycles terms --preset rough:power=14 --device reference "
                                           "--format {} --terms {}",
                                           format, terms))
            .err;
    };
    CHECK(warning("latex", 299).empty());
    expect_in(warning("latex", 300), "--format desmos");
    CHECK(warning("desmos", 10'000).empty());
    expect_in(warning("desmos", 10'001), "at most 10,000");
}

} // namespace

} // namespace epi::test
