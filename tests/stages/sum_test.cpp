// Tests the stage that adds up blocks of terms, against its twin on the CPU.

#include "support/chains.hpp"

namespace epi::test {
namespace {

TEST_CASE("sum: the shader adds up blocks as its twin does, in floats and in fixed point") {
    const Gpu gpu(GENERATE(EngineOptions{.render = {.scan = ScanVariant::rows}}, discrete_options()));
    const ChainDraw plain = chain_of(rough_series(5000));
    for (const ChainDraw& chain : {plain, morphing(plain)})
        for (const double scale : {1e3, 1e12})
            CHECK(StageRig(*gpu, gpu->options().render, chain, about_tip(chain, scale)).sum_error() < 0.02);
}

TEST_CASE("sum: vector instructions rotate any number of terms as the reference does") {
    check_property([](Dice& dice) {
        const std::uint64_t seed = dice.word();
        const Turn turn = dice.word();
        std::vector<Term> terms;
        for (const Point c : random_points(dice.between<std::size_t>(1, 65), seed))
            terms.push_back({static_cast<std::int32_t>(dice.word()), Colour::hex(0xffffff), c});
        TermVectors vectors;
        Point sum = rotate_terms({terms}, turn, vectors);
        for (std::size_t i = 0; i < terms.size(); ++i) {
            const Point exact = terms[i].coefficient * rotor(terms[i].frequency, turn);
            ensure(length(Point(vectors.x.at(i), vectors.y.at(i)) - exact) < 2e-15 * length(exact));
            sum -= exact;
        }
        ensure(length(sum) < 1e-13);
    });
}

} // namespace
} // namespace epi::test
