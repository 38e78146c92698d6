#include "support/testing.hpp"

#include <random>

namespace epi::test {
namespace {

/// RapidCheck is not built for Windows, so a failure is given by its seed, and is not shrunk.
class SeededDice final : public Dice {
public:
    explicit SeededDice(std::uint64_t seed) : engine_(seed) {}
    std::uint64_t word() override { return engine_(); }

private:
    std::uint64_t below(std::uint64_t end) override { return engine_() % end; }

    std::mt19937_64 engine_;
};

} // namespace

void check_property(const std::function<void(Dice&)>& property) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        SeededDice dice(seed);
        CAPTURE(seed);
        REQUIRE_NOTHROW(property(dice));
    }
}

} // namespace epi::test
