#include "stages/motion_blur.hpp"

#include "finishing.h"

namespace epi {

void cpu::motion_blur(ImageView image, std::size_t picture, std::size_t pictures, std::vector<std::uint32_t>& squares,
                      std::span<std::uint8_t> mean) {
    if (picture == 0) squares.assign(image.bytes.size(), 0);
    for (std::size_t at = 0; at < squares.size(); ++at) squares[at] += std::uint32_t{image.bytes[at]} * image.bytes[at];
    if (picture + 1 < pictures) return;
    const float share = 1 / static_cast<float>(pictures);
    std::ranges::transform(squares, mean.begin(), [share](std::uint32_t sum) {
        return static_cast<std::uint8_t>(shader::root_of_mean(sum, share));
    });
}

void gpu::motion_blur(Commands& commands, Kernels& kernels, const PixelRows& rows, std::size_t picture,
                      std::size_t pictures, const BufferPtr& squares) {
    const shader::MotionBlurConstants constants{.pixels = rows.pixels_held(),
                                                .picture = static_cast<std::uint32_t>(picture),
                                                .pictures = static_cast<std::uint32_t>(pictures)};
    kernels.run(commands, {.shader = "motion_blur"},
                {{shader::binding_pixels, rows.pixels}, {shader::binding_squares, squares}}, constants,
                kernels.looping_groups_for(constants.pixels), rows.seconds());
}

} // namespace epi
