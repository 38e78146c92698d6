#include "support/testing.hpp"

#include <rapidcheck.h>

namespace epi::test {
namespace {

/// RapidCheck records each choice, so that it can shrink those of a failure.
class RecordedDice final : public Dice {
public:
    std::uint64_t word() override { return *rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()); }

private:
    std::uint64_t below(std::uint64_t end) override {
        return *rc::gen::resize(100, rc::gen::inRange<std::uint64_t>(0, end));
    }
};

} // namespace

void check_property(const std::function<void(Dice&)>& property) {
    CHECK(rc::check([&] {
        RecordedDice dice;
        property(dice);
    }));
}

} // namespace epi::test
