#include "gpu/free_ranges.hpp"

#include <algorithm>
#include <iterator>

namespace epi {

std::optional<std::size_t> FreeRanges::take(std::size_t bytes, std::size_t alignment) {
    const auto range = std::ranges::find_if(
        ranges_, [&](const auto& free) { return aligned_up(free.first, alignment) + bytes <= free.second; });
    if (range == ranges_.end()) return std::nullopt;

    const auto [start, end] = *range;
    const std::size_t offset = aligned_up(start, alignment);
    if (offset + bytes < end) ranges_.emplace(offset + bytes, end);
    if (offset > start)
        range->second = offset;
    else
        ranges_.erase(range);
    taken_ += bytes;
    return offset;
}

void FreeRanges::give_back(std::size_t offset, std::size_t bytes) {
    taken_ -= bytes;
    std::size_t end = offset + bytes;
    auto next = ranges_.lower_bound(end);
    if (next != ranges_.end() && next->first == end) {
        end = next->second;
        next = ranges_.erase(next);
    }
    const bool joins_previous = next != ranges_.begin() && std::prev(next)->second == offset;
    if (joins_previous)
        std::prev(next)->second = end;
    else
        ranges_.emplace_hint(next, offset, end);
}

} // namespace epi
