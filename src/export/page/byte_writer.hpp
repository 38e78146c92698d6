// The encoding of a page's long lists of numbers. src/web/byte_reader.js reads it.
#pragma once

#include "base/geometry.hpp"

#include <cstdint>
#include <string>

namespace epi {

class ByteWriter {
public:
    /// Rounds to a whole number, and writes it in as few bytes as it needs. The low bits come first, and the top bit of
    /// a byte says that another follows. The first byte holds the sign in its lowest bit, and six bits of the
    /// magnitude. Each later byte holds seven. The value must be finite.
    void add_number(double value);
    void add_count(std::size_t count) { add_number(static_cast<double>(count)); }
    /// Writes x and y as whole numbers of `quantum`.
    void add_point(Point point, double quantum);
    /// Writes four bytes, the lowest first.
    void add_word(std::uint32_t word);

    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
};

} // namespace epi
