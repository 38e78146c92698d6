#include "export/page/byte_writer.hpp"

#include "base/invariant.hpp"

#include <cmath>

namespace epi {

void ByteWriter::add_number(double value) {
    constexpr unsigned more_follows = 128;
    assert_that(std::isfinite(value), "a page stores only finite numbers");
    // The magnitude may be too large for any integer type. Dividing a double by a power of two is exact.
    double rest = std::round(std::abs(value));
    const auto take_digit = [&rest](double base) {
        const double higher = std::floor(rest / base);
        const auto digit = static_cast<unsigned>(rest - higher * base);
        rest = higher;
        return digit;
    };
    unsigned byte = 2 * take_digit(64) + (value < 0 ? 1 : 0);
    while (rest > 0) {
        bytes_.push_back(static_cast<char>(byte | more_follows));
        byte = take_digit(128);
    }
    bytes_.push_back(static_cast<char>(byte));
}

void ByteWriter::add_point(Point point, double quantum) {
    add_number(point.real() / quantum);
    add_number(point.imag() / quantum);
}

void ByteWriter::add_word(std::uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) bytes_.push_back(static_cast<char>(word >> shift));
}

} // namespace epi
