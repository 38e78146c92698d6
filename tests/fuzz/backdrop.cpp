// Fuzzes the removal of checkerboards and ruling. The first bytes choose a pattern, and the others paint boxes on it.

#include "tracing/backdrop.hpp"
#include "fuzzing.hpp"

#include <algorithm>

namespace epi {

void fuzz_backdrop(std::string_view bytes, Job& job) {
    constexpr std::size_t header_size = 8;
    constexpr std::size_t box_size = 5;
    if (bytes.size() < header_size) return;
    const auto byte = [bytes](std::size_t index) -> int { return static_cast<std::uint8_t>(bytes[index]); };
    const Size size{1 + byte(0), 1 + byte(1)};
    Raster raster{.image = {.size = size, .bytes = std::vector<std::uint8_t>(4 * size.area(), 255)}};
    const auto paint = [&](int x, int y, int grey) {
        std::fill_n(raster.image.bytes.begin() + 4 * (y * size.width + x), 3, static_cast<std::uint8_t>(grey));
    };
    const int period = 1 + byte(2) % 40;
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x) {
            const bool is_dark_square = (x / period + y / period) % 2 != 0;
            const bool is_line = (y + x * byte(3) / 256) % period == 0 || (byte(4) % 4 == 3 && x % period == 0);
            paint(x, y, 255 - ((byte(4) % 2 == 0 ? is_dark_square : is_line) ? byte(5) : byte(6)));
        }
    for (std::size_t box = header_size; box + box_size <= bytes.size(); box += box_size)
        for (int y = byte(box); y < std::min(size.height, byte(box) + byte(box + 1)); ++y)
            for (int x = byte(box + 2); x < std::min(size.width, byte(box + 2) + byte(box + 3)); ++x)
                paint(x, y, byte(box + 4));
    without_backdrop(std::move(raster), {}, job);
}

} // namespace epi
