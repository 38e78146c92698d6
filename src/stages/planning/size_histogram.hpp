// A histogram that tells in constant time how many things have at least a given size.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <numeric>

namespace epi {

/// Counts things by size, in bins that are at most an eighth wider than the size at which they start.
class SizeHistogram {
public:
    /// `size` is not negative, and may be infinite.
    void add(double size, std::uint32_t things) { counts_.at(bin_of(size)) += things; }
    /// Call this once, after the last add().
    void finish() { std::partial_sum(counts_.rbegin(), counts_.rend(), counts_.rbegin()); }
    /// Returns an upper bound on the things of this size or more. It includes the smaller ones in the same bin.
    [[nodiscard]] std::size_t at_least(double size) const { return counts_.at(bin_of(size)); }

private:
    /// A bin's index is the exponent and the first three bits of the mantissa of a float.
    static constexpr unsigned ignored_bits = 20;
    static constexpr unsigned bits_without_sign = 31;

    static std::size_t bin_of(double size) {
        constexpr double largest = std::numeric_limits<float>::max();
        const float limited = size > 0 ? static_cast<float>(std::min(size, largest)) : 0;
        return std::bit_cast<std::uint32_t>(limited) >> ignored_bits;
    }

    std::array<std::uint32_t, std::size_t{1} << (bits_without_sign - ignored_bits)> counts_{};
};

} // namespace epi
