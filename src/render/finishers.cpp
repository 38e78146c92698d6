#include "render/finishers.hpp"

#include "stages/motion_blur.hpp"
#include "stages/straighten.hpp"
#include "stages/yuv.hpp"

#include <algorithm>

namespace epi {

DeviceFinisher::DeviceFinisher(Device& device, Size size, const Finishing& finishing) : finishing_(finishing) {
    // This is enough for a whole picture of 1080p. Its sums for motion blur take a quarter of the smallest binding that
    // a device may have.
    constexpr int pixels_in_run = 1 << 21;
    const bool converts = finishing.format != PixelFormat::rgba;
    const int margin = converts ? gpu::yuv_margin : 0;
    const int rows_in_run = 2 * std::max(1, pixels_in_run / (2 * size.width));
    const Size largest{size.width, std::min(size.height, rows_in_run + 2 * margin)};
    const BufferPtr pixels = device.buffer(frame_bytes(largest, PixelFormat::rgba), Memory::device, "pixels");
    if (converts) planes_ = device.buffer(gpu::yuv_planes_bytes(largest.area()), Memory::device, "YUV planes");

    for (int first = 0; first < size.height; first += rows_in_run) {
        Run run{.rows = {.pixels = pixels,
                         .picture = size,
                         .first = first,
                         .end = std::min(size.height, first + rows_in_run),
                         .margin = margin}};
        if (finishing.pictures > 1)
            run.squares = device.buffer(gpu::squares_bytes_per_pixel * run.rows.pixels_held(), Memory::device,
                                        "sums of motion blur");
        runs_.push_back(std::move(run));
    }
}

void DeviceFinisher::record(Commands& commands, Kernels& kernels, const Target& target, std::size_t picture,
                            const BufferPtr& frame) const {
    for (const auto& [rows, squares] : runs_) {
        target.copy_rows(commands, rows.first_held(), rows.rows_held(), rows.pixels);
        commands.mark("finish");
        if (squares) gpu::motion_blur(commands, kernels, rows, picture, finishing_.pictures, squares);
        if (!finishing_.completes_frame(picture)) continue;

        if (finishing_.filler) gpu::straighten(commands, kernels, rows, *finishing_.filler);
        if (planes_) {
            gpu::yuv(commands, kernels, rows, finishing_.format, planes_, frame);
        } else {
            const std::size_t row_bytes = frame_bytes({rows.picture.width, 1}, PixelFormat::rgba);
            commands.copy(rows.pixels, frame,
                          {.srcOffset = 0, .dstOffset = row_bytes * rows.first, .size = row_bytes * rows.rows_held()});
        }
        commands.barrier();
    }
}

std::optional<Frame> HostFinisher::add(ImageView image, std::size_t picture) {
    if (!finishing_.completes_frame(picture)) {
        cpu::motion_blur(image, picture, finishing_.pictures, squares_, {});
        return std::nullopt;
    }
    const bool converts = finishing_.format != PixelFormat::rgba;
    const auto frame = frames_.take([&] { return Bytes(frame_bytes(image.size, finishing_.format)); });
    Bytes& rgba = converts ? before_conversion_ : *frame;
    if (finishing_.pictures > 1) {
        rgba.resize(image.bytes.size());
        cpu::motion_blur(image, picture, finishing_.pictures, squares_, rgba);
        image.bytes = rgba;
    }
    if (finishing_.filler) {
        rgba.resize(image.bytes.size());
        cpu::straighten(image.bytes, *finishing_.filler, rgba);
        image.bytes = rgba;
    }
    if (converts) cpu::yuv(image, finishing_.format, *frame);
    return Frame{.size = image.size, .format = finishing_.format, .bytes = *frame, .owner = frame};
}

} // namespace epi
