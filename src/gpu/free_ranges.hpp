// Keeps track of which parts of a block of memory are free.
#pragma once

#include <cstddef>
#include <map>
#include <optional>

namespace epi {

/// Hands out ranges of a block by first fit, so that the same low addresses are used again and again.
class FreeRanges {
public:
    /// The whole block of `size` bytes starts free.
    explicit FreeRanges(std::size_t size) : size_(size), ranges_{{0, size}} {}

    /// Takes `bytes` at the lowest free offset that is a multiple of `alignment`, and returns that offset. Returns
    /// nothing if there is no room. Both arguments are above 0.
    std::optional<std::size_t> take(std::size_t bytes, std::size_t alignment);
    /// Frees a range that take() gave, and joins it to its free neighbours.
    void give_back(std::size_t offset, std::size_t bytes);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool all_free() const { return taken_ == 0; }

private:
    std::size_t size_;
    std::size_t taken_ = 0;
    std::map<std::size_t, std::size_t> ranges_; ///< The end of each free range, by its start.
};

/// Returns the least multiple of `alignment` that is at least `bytes`.
constexpr std::size_t aligned_up(std::size_t bytes, std::size_t alignment) {
    return (bytes + alignment - 1) / alignment * alignment;
}

} // namespace epi
