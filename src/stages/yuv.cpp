#include "stages/yuv.hpp"

#include "finishing.h"
#include "stages/pixel_rows.hpp"
#include "stages/yuv_rows.hpp"
#include "system/parallel.hpp"

namespace epi {
namespace {

/// The words that hold the Cb of so many pixels. The Cr takes as many.
std::size_t chroma_plane_words(std::size_t pixels) {
    constexpr std::size_t pixels_in_word = 16;
    return (pixels + pixels_in_word - 1) / pixels_in_word;
}

} // namespace

void cpu::yuv(ImageView image, PixelFormat format, std::span<std::uint8_t> result) {
    // A frame of 1080p takes about a millisecond, which is too little to share among threads.
    constexpr std::size_t pixels_in_task = std::size_t{1} << 21;
    const auto width = static_cast<std::size_t>(image.size.width);
    const auto height = static_cast<std::size_t>(image.size.height);
    const std::size_t area = image.size.area();
    const bool interleaved = format == PixelFormat::nv12;
    const auto row = [&](std::size_t index) { return &image.bytes[4 * width * index]; };
    parallel_each(height / 2, std::max<std::size_t>(1, pixels_in_task / (2 * width)), [&](std::size_t pair) {
        const std::size_t top = 2 * pair;
        const std::size_t cb = area + pair * (interleaved ? width : width / 2);
        convert_row_pair(
            {.pixels = {row(top > 0 ? top - 1 : top), row(top), row(top + 1), row(std::min(top + 2, height - 1))},
             .width = width,
             .luma = &result[top * width],
             .cb = &result[cb],
             .cr = &result[interleaved ? cb + 1 : cb + area / 4],
             .interleaved = interleaved});
    });
}

std::size_t gpu::yuv_planes_bytes(std::size_t pixels) {
    return pixels + 2 * sizeof(std::uint32_t) * chroma_plane_words(pixels);
}

void gpu::yuv(Commands& commands, Kernels& kernels, const PixelRows& rows, PixelFormat format, const BufferPtr& planes,
              const BufferPtr& frame) {
    const auto width = static_cast<std::size_t>(rows.picture.width);
    const std::size_t pixels = width * (rows.end - rows.first);
    const bool interleaved = format == PixelFormat::nv12;
    const shader::YuvConstants constants{.width = static_cast<std::uint32_t>(width),
                                         .rows = static_cast<std::uint32_t>(rows.rows_held()),
                                         .first_row = static_cast<std::uint32_t>(rows.first - rows.first_held()),
                                         .luma_words = static_cast<std::uint32_t>(pixels / 4),
                                         .plane_words = static_cast<std::uint32_t>(chroma_plane_words(pixels)),
                                         .interleaved = interleaved ? 1U : 0U};
    kernels.run(commands, {.shader = "yuv"}, {{shader::binding_pixels, rows.pixels}, {shader::binding_planes, planes}},
                constants, kernels.looping_groups_for(constants.luma_words), rows.seconds());

    const std::size_t area = rows.picture.area();
    const std::size_t pixels_above = width * rows.first;
    commands.copy(planes, frame, {.srcOffset = 0, .dstOffset = pixels_above, .size = pixels});
    if (interleaved) {
        commands.copy(planes, frame, {.srcOffset = pixels, .dstOffset = area + pixels_above / 2, .size = pixels / 2});
        return;
    }
    const std::size_t cb = area + pixels_above / 4;
    const std::size_t plane_bytes = sizeof(std::uint32_t) * constants.plane_words;
    commands.copy(planes, frame, {.srcOffset = pixels, .dstOffset = cb, .size = pixels / 4});
    commands.copy(planes, frame, {.srcOffset = pixels + plane_bytes, .dstOffset = cb + area / 4, .size = pixels / 4});
}

} // namespace epi
