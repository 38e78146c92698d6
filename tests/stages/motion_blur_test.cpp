// Tests the stage `motion_blur` against its twin, and the twin against known means.

#include "stages/motion_blur.hpp"
#include "support/pixel_stages.hpp"

namespace epi::test {
namespace {

TEST_CASE("Motion blur averages light, and its sums hold the most pictures") {
    constexpr std::size_t pictures = 256;
    std::vector<std::uint32_t> squares{7, 7, 7, 7};
    PixelBytes mean(4);
    for (std::size_t picture = 0; picture < pictures; ++picture) {
        const std::uint8_t flashing = picture % 4 == 0 ? 200 : 0;
        cpu::motion_blur(Image{{1, 1}, {flashing, 0, 37, 255}}.view(), picture, pictures, squares, mean);
    }
    CHECK(mean == PixelBytes{100, 0, 37, 255});
}

TEST_CASE("The shader of motion blur agrees with its twin") {
    constexpr Size size{37, 21};
    const std::size_t pictures = GENERATE(2U, 3U, 8U);
    PixelStageRig rig;
    const BufferPtr squares = rig.device->buffer(gpu::squares_bytes_per_pixel * size.area(), Memory::device);
    std::vector<std::uint32_t> twin_squares;
    PixelBytes mean(4 * size.area());
    gpu::PixelRows rows;
    // The second frame must forget the sums of the first.
    for (std::uint32_t count = 0; count < 2 * pictures; ++count) {
        const Image image = random_image(size, count);
        rows = rig.upload(image, 0, size.height);
        gpu::motion_blur(rig.commands, rig.kernels, rows, count % pictures, pictures, squares);
        cpu::motion_blur(image.view(), count % pictures, pictures, twin_squares, mean);
    }
    // Only a mean of a multiple of four squares can have a root halfway between two bytes.
    CHECK(largest_byte_difference(rig.result(rows.pixels, mean.size()), mean) <= (pictures % 4 == 0 ? 1 : 0));
}

} // namespace

} // namespace epi::test
