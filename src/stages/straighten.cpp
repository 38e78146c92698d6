#include "stages/straighten.hpp"

#include "finishing.h"
#include "stages/pixel_rows.hpp"

#include <cstring>

namespace epi {

void cpu::straighten(std::span<const std::uint8_t> premultiplied, Colour filler, std::span<std::uint8_t> result) {
    const std::uint32_t packed_filler = filler.packed();
    for (std::size_t at = 0; at < premultiplied.size(); at += sizeof(std::uint32_t)) {
        std::uint32_t pixel = 0;
        std::memcpy(&pixel, &premultiplied[at], sizeof(pixel));
        pixel = shader::straightened(pixel, packed_filler);
        std::memcpy(&result[at], &pixel, sizeof(pixel));
    }
}

void gpu::straighten(Commands& commands, Kernels& kernels, const PixelRows& rows, Colour filler) {
    const shader::StraightenConstants constants{.pixels = rows.pixels_held(), .filler = filler.packed()};
    kernels.run(commands, {.shader = "straighten"}, {{shader::binding_pixels, rows.pixels}}, constants,
                kernels.looping_groups_for(constants.pixels), rows.seconds());
}

} // namespace epi
