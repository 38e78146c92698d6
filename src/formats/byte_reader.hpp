// Helpers for reading binary files that are held in memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <string_view>

namespace epi {

enum class ByteOrder { big_endian, little_endian };

/// Returns the unsigned integer of `width` bytes at `offset`, or 0 if it does not lie wholly within `bytes`.
inline std::size_t integer_at(std::string_view bytes, std::size_t offset, std::size_t width,
                              ByteOrder order = ByteOrder::big_endian) {
    if (offset + width > bytes.size()) return 0;
    std::size_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
        const std::size_t index = order == ByteOrder::big_endian ? i : width - 1 - i;
        value = value << 8U | static_cast<std::uint8_t>(bytes[offset + index]);
    }
    return value;
}

/// Returns true if `signature` stands at `offset` in `bytes`. The offset may be past the end.
inline bool has_signature(std::string_view bytes, std::size_t offset, std::string_view signature) {
    return bytes.size() > offset && bytes.substr(offset).starts_with(signature);
}

/// A file in memory, for C libraries that read through callbacks.
struct ByteReader {
    std::string_view bytes;
    std::uint64_t position = 0;

    /// Returns the reader whose address was given to a library as its user data.
    static ByteReader& from_handle(void* handle) { return *static_cast<ByteReader*>(handle); }

    /// Copies up to `count` bytes, moves past them, and returns how many there were.
    std::size_t read(void* destination, std::size_t count) {
        if (position >= bytes.size()) return 0;
        const std::size_t copied = bytes.copy(static_cast<char*>(destination), count, position);
        position += copied;
        return copied;
    }

    /// Moves as fseek does, and returns the new position. `origin` is SEEK_SET, SEEK_CUR or SEEK_END.
    std::uint64_t seek(std::uint64_t offset, int origin) {
        if (origin == SEEK_SET) position = 0;
        if (origin == SEEK_END) position = bytes.size();
        position += offset;
        return position;
    }
};

} // namespace epi
