// When every term has phase 0, the dropped terms line up at time 0. The greatest error is then the sum of their radii,
// and the RMS error is the root of the sum of their squares.

#include "support/testing.hpp"

namespace epi::test {
namespace {

constexpr const char* four_terms = "curve,frequency,radius,phase\n0,0,0,0\n0,1,12,0\n0,2,4,0\n0,3,3,0\n";

std::string analysis_of(const std::string& terms, const std::string& flags) {
    const Folder folder;
    write_file(folder / "terms.csv", terms);
    return output_of(folder, "epicycles analyze terms.csv " + flags);
}

TEST_CASE("Analyze gives the errors of the dropped terms") {
    const std::string report = analysis_of(four_terms, "--terms 3 --error 3.5");
    expect_in(report, "Errors against all 4 terms");
    expect_in(report, " 1    1.3000e+01      1.9000e+01\n");
    expect_in(report, " 2    5.0000e+00      7.0000e+00\n");
    expect_in(report, "A greatest error of 3.5 needs 3 terms.\n");
    expect_in(report, "The scene keeps 3 terms: the RMS error is 3.0000e+00, the greatest 3.0000e+00.\n");
}

TEST_CASE("Analyze finds the least N at both ends of a series") {
    expect_in(analysis_of(four_terms, "--error 20"), "needs 1 terms");
    expect_in(analysis_of(four_terms, "--error 1"), "needs 4 terms");
}

TEST_CASE("Analyze counts every chain with its own N") {
    const std::string two_chains = std::string(four_terms) + "1,0,0,0\n1,1,20,0\n1,2,6,0\n";
    const std::string report = analysis_of(two_chains, "--split --terms 3,2 --error 1");
    // The table and the search use the whole chains, and take each kind of error from the worse one.
    expect_in(report, "Errors against all 4 terms");
    expect_in(report, " 2    6.0000e+00      7.0000e+00\n");
    expect_in(report, "needs 4 terms");
    expect_in(report, "The scene keeps 5 terms in 2 chains: the RMS error is 6.0000e+00, the greatest 6.0000e+00.\n");
}

TEST_CASE("Analyze finds an error in letters that are cut to different lengths") {
    const std::string report = output_of(Folder(), "epicycles analyze --text NNN --split --terms 7,15,60");
    expect_in(report, "The scene keeps 82 terms in 3 chains");
    CHECK(report.find("the RMS error is 0.0000e+00") == std::string::npos);
}

TEST_CASE("Analyze counts smoothing") {
    // Fejer's weight for the frequency 1 is a half, if there is no higher one.
    const std::string circle = "curve,frequency,radius,phase\n0,0,0,0\n0,1,2,0\n";
    const std::string report = analysis_of(circle, "--smoothing fejer --error 0.5");
    expect_in(report, "the RMS error is 1.0000e+00, the greatest 1.0000e+00.\n");
    expect_in(report, "A greatest error of 0.5 is out of reach with this --smoothing.\n");
}

TEST_CASE("Analyze counts a morph's blend") {
    // Two terms leave out the smaller circle. The ellipses are equally wide, so the morph does not scale the second.
    const auto [blend, radius] =
        GENERATE(table<const char*, const char*>({{"0", "7.5000e-01"}, {"0.5", "5.0000e-01"}, {"1", "2.5000e-01"}}));
    const std::string morph =
        "epicycles analyze --preset ellipse:r2=0.75 --morph preset:ellipse:r1=2.5,r2=0.25 --terms 2";
    const std::string report = output_of(Folder(), fmt::format("{} --blend {}", morph, blend));
    expect_in(report, fmt::format(" 2    {0}      {0}\n", radius));
    expect_in(report, fmt::format("the RMS error is {0}, the greatest {0}.\n", radius));
}

TEST_CASE("Analyze measures distances in space") {
    // The constant term alone is the middle of this tilted circle, whose radius is 5.
    const std::string report = output_of(Folder(), "epicycles analyze --formula '5*cos(t); 3*sin(t); 4*sin(t)'");
    expect_in(report, " 1    5.0000e+00      5.0000e+00\n");
}

} // namespace

} // namespace epi::test
