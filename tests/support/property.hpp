// Property tests: a check that is run on many random inputs.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <source_location>

namespace epi::test {

/// A property's source of choices.
class Dice {
public:
    virtual ~Dice() = default;
    virtual std::uint64_t word() = 0;

    /// Returns a number that is at least `low` and less than `high`.
    template <class Number>
    Number between(Number low, Number high) {
        return low + static_cast<Number>(below(static_cast<std::uint64_t>(high - low)));
    }
    bool coin() { return below(2) == 1; }
    template <class Item>
    Item one_of(std::initializer_list<Item> items) {
        return items.begin()[below(items.size())];
    }

private:
    virtual std::uint64_t below(std::uint64_t end) = 0;
};

/// Fails the test unless `property` ends without throwing for 60 seeded throws of the dice.
void check_property(const std::function<void(Dice&)>& property);
/// Throws unless the condition holds. A property uses this in place of CHECK.
void ensure(bool holds, std::source_location place = std::source_location::current());

} // namespace epi::test
