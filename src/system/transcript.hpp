// Collects the messages of a child process. Both implementations of Process use it.
#pragma once

#include <array>
#include <span>
#include <string>

namespace epi {

/// Calls `read(std::span<char>)`, which returns a number of bytes, until it returns 0. Returns all that was read, but
/// leaves out the middle of a very long text. No file is used, because the message may well be that the disk is full.
template <class Read>
std::string transcript_of(const Read& read) {
    constexpr std::size_t block_bytes = std::size_t{1} << 17;
    std::string text;
    std::array<char, 4096> chunk{};
    for (;;) {
        const std::size_t count = read(std::span<char>(chunk));
        if (count == 0) return text;
        text.append(chunk.data(), count);
        // Erasing the second block always leaves the first one, and at least a block of the latest text.
        if (text.size() > 3 * block_bytes) text.erase(block_bytes, block_bytes);
    }
}

} // namespace epi
