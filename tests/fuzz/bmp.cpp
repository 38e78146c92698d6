// Fuzzes the BMP decoder. The first bytes choose a valid header, so that most inputs reach the pixels.

#include "formats/pictures/bmp.hpp"
#include "fuzzing.hpp"

#include <array>

namespace epi {

void fuzz_bmp(std::string_view bytes, Job& job) {
    constexpr std::array<char, 8> depths{1, 2, 4, 8, 16, 24, 32, 0};
    if (bytes.size() < 5) return;
    if (is_bmp(bytes)) {
        decode_bmp(bytes, job.warnings);
        return;
    }
    std::string file(54, '\0');
    file.replace(0, 2, "BM");
    file[10] = static_cast<char>(54 + (bytes[0] & 63)); // The offset of the pixels.
    file[14] = 40;                                      // The size of the header.
    file[18] = bytes[1];                                // The width.
    file[22] = bytes[2];                                // The height.
    file[28] = depths.at(bytes[3] & 7);
    file[30] = static_cast<char>(bytes[4] & 7); // The compression.
    decode_bmp(file.append(bytes.substr(5)), job.warnings);
}

} // namespace epi
