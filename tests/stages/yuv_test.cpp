// Tests the stage `yuv` against its twin, and the twin against ffmpeg's own conversion.

#include "stages/yuv.hpp"
#include "support/pixel_stages.hpp"

namespace epi::test {
namespace {

PixelBytes yuv_by_twin(const Image& image, PixelFormat format) {
    PixelBytes result(frame_bytes(image.size, format));
    cpu::yuv(image.view(), format, result);
    return result;
}

PixelBytes yuv_by_ffmpeg(const Image& image, PixelFormat format) {
    const Folder folder;
    write_file(folder / "in.raw", std::string(image.bytes.begin(), image.bytes.end()));
    const std::string bytes = output_of(
        folder,
        fmt::format("ffmpeg -v error -f rawvideo -pix_fmt rgba -s {}x{} -i in.raw -vf "
                    "scale=out_color_matrix=bt709:out_range=tv:flags=bilinear+accurate_rnd,format={} -f rawvideo -",
                    image.size.width, image.size.height, format == PixelFormat::nv12 ? "nv12" : "yuv420p"));
    return {bytes.begin(), bytes.end()};
}

/// Flat squares of 8 pixels, in every colour whose channels are multiples of 17.
Image flat_colour_chart() {
    Image image{.size = {512, 512}};
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x) {
            const int square = y / 8 * 64 + x / 8;
            for (const int level : {square % 16, square / 16 % 16, square / 256, 15})
                image.bytes.push_back(static_cast<std::uint8_t>(17 * level));
        }
    return image;
}

TEST_CASE("YUV is within one level of ffmpeg's, in flat colours and in noise") {
    const PixelFormat format = GENERATE(PixelFormat::yuv420p, PixelFormat::nv12);
    // Noise would show any other position or filter of the chroma.
    for (const Image& image : {flat_colour_chart(), random_image({150, 46}, 1)})
        CHECK(largest_byte_difference(yuv_by_twin(image, format), yuv_by_ffmpeg(image, format)) <= 1);
}

TEST_CASE("YUV has exact black and white, and greys without colour") {
    for (const auto& [level, luma] : {std::pair{0, 16}, std::pair{128, 126}, std::pair{255, 235}}) {
        const auto y = static_cast<std::uint8_t>(luma);
        const Image grey{{2, 2}, PixelBytes(16, static_cast<std::uint8_t>(level))};
        CHECK(yuv_by_twin(grey, PixelFormat::yuv420p) == PixelBytes{y, y, y, y, 128, 128});
    }
}

TEST_CASE("The shader of YUV agrees with its twin at any even size, in runs of rows") {
    constexpr int rows_in_run = 6;
    const PixelFormat format = GENERATE(PixelFormat::yuv420p, PixelFormat::nv12);
    const Size size = GENERATE(Size{2, 2}, Size{6, 14}, Size{64, 6}, Size{150, 46});
    const Image image = random_image(size, 2);
    PixelStageRig rig;
    const BufferPtr planes =
        rig.device->buffer(gpu::yuv_planes_bytes(Size{size.width, rows_in_run}.area()), Memory::device);
    const BufferPtr frame = rig.device->buffer(frame_bytes(size, format), Memory::device);
    for (int first = 0; first < size.height; first += rows_in_run) {
        const gpu::PixelRows rows =
            rig.upload(image, first, std::min(size.height, first + rows_in_run), gpu::yuv_margin);
        gpu::yuv(rig.commands, rig.kernels, rows, format, planes, frame);
    }
    CHECK(largest_byte_difference(rig.result(frame, frame_bytes(size, format)), yuv_by_twin(image, format)) == 0);
}

} // namespace

} // namespace epi::test
