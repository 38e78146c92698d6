#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <string_view>

namespace epi {

/// Bytes past the end read as 0.
inline std::size_t integer_at(std::string_view bytes, std::size_t at, std::size_t width, bool big_endian = true) {
    std::size_t value = 0;
    for (std::size_t i = 0; i < width && at + width <= bytes.size(); ++i)
        value = value << 8U | static_cast<std::uint8_t>(bytes[at + (big_endian ? i : width - 1 - i)]);
    return value;
}

/// A file in memory, for libraries that read through callbacks.
struct ByteReader {
    std::string_view bytes;
    std::uint64_t position = 0;

    static ByteReader& of(void* handle) { return *static_cast<ByteReader*>(handle); }

    std::size_t read(void* to, std::size_t count) {
        const std::size_t copied = position < bytes.size() ? bytes.copy(static_cast<char*>(to), count, position) : 0;
        position += copied;
        return copied;
    }
    /// `origin` is as for fseek.
    std::uint64_t seek(std::uint64_t offset, int origin) {
        if (origin == SEEK_END) position = bytes.size();
        return position = origin == SEEK_SET ? offset : position + offset;
    }
};

} // namespace epi
