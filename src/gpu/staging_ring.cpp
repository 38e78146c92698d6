#include "gpu/staging_ring.hpp"

#include "gpu/free_ranges.hpp"

#include <algorithm>
#include <bit>

namespace epi {

StagingRing::Space StagingRing::take(std::size_t bytes) {
    constexpr std::size_t min_ring_bytes = std::size_t{1} << 16;
    constexpr std::size_t max_ring_bytes = std::size_t{1} << 21;
    // Write-combined memory is fastest when whole cache lines are written.
    constexpr std::size_t cache_line_bytes = 64;

    const std::size_t end = used_ + aligned_up(bytes, cache_line_bytes);
    if (end > max_ring_bytes) return {.buffer = allocator_.buffer(bytes, Memory::upload, "staging")};
    // The earlier uploads stay in the old buffer, but their room is left here too, so that the next recording fits.
    if (!buffer_ || end > buffer_->size)
        buffer_ = allocator_.buffer(std::max(std::bit_ceil(end), min_ring_bytes), Memory::upload, "staging");
    Space space{.buffer = buffer_, .offset = used_};
    used_ = end;
    return space;
}

} // namespace epi
