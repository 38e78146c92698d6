// Tests the stage `straighten` against its twin, and the twin against known colours.

#include "stages/straighten.hpp"
#include "support/pixel_stages.hpp"

namespace epi::test {
namespace {

TEST_CASE("Straightening divides by alpha, and gives clear pixels the filler") {
    PixelBytes pixels{10, 20, 30, 255, 17, 51, 60, 51, 9, 9, 9, 0};
    cpu::straighten(pixels, Colour::hex(0x010203), pixels);
    CHECK(pixels == PixelBytes{10, 20, 30, 255, 85, 255, 255, 51, 1, 2, 3, 0});
}

TEST_CASE("The shader of straightening agrees with its twin") {
    constexpr Colour filler = Colour::hex(0xe07020);
    Image image = random_image({131, 67}, 1);
    PixelStageRig rig;
    const gpu::PixelRows rows = rig.upload(image, 0, image.size.height);
    gpu::straighten(rig.commands, rig.kernels, rows, filler);
    cpu::straighten(image.bytes, filler, image.bytes);
    CHECK(largest_byte_difference(rig.result(rows.pixels, image.bytes.size()), image.bytes) == 0);
}

} // namespace

} // namespace epi::test
