#pragma once

#include <array>
#include <span>
#include <string>

namespace epi {

/// All that `read(span)` gives until it gives nothing; of a flood, the start and the end. It is kept in memory, since
/// the message that matters most is about a full disk.
template <class Read>
std::string transcript_of(const Read& read) {
    constexpr std::size_t kept_at_each_end = std::size_t{1} << 17;
    std::string text;
    std::array<char, 4096> chunk{};
    while (const std::size_t count = read(std::span<char>(chunk))) {
        text.append(chunk.data(), count);
        if (text.size() > 3 * kept_at_each_end) text.erase(kept_at_each_end, kept_at_each_end);
    }
    return text;
}

} // namespace epi
