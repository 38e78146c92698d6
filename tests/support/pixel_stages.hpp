// Runs the stages that finish a recording's frames, on a device that poses as a discrete GPU.
#pragma once

#include "stages/pixel_rows.hpp"
#include "support/testing.hpp"

#include <random>

namespace epi::test {

using PixelBytes = std::vector<std::uint8_t>;

/// The bytes are the same for the same seed.
inline Image random_image(Size size, std::uint32_t seed) {
    std::mt19937 random(seed);
    Image image{.size = size, .bytes = PixelBytes(4 * size.area())};
    std::ranges::generate(image.bytes, [&] { return static_cast<std::uint8_t>(random()); });
    return image;
}

/// The greatest difference between two bytes in the same place. The sizes must be equal.
inline int largest_byte_difference(std::span<const std::uint8_t> one, std::span<const std::uint8_t> other) {
    REQUIRE(one.size() == other.size());
    int largest = 0;
    for (std::size_t at = 0; at < one.size(); ++at) largest = std::max(largest, std::abs(one[at] - other[at]));
    return largest;
}

struct PixelStageRig {
    PixelStageRig() { commands.begin(); }

    /// Uploads the rows of the image that the range and its margin hold.
    gpu::PixelRows upload(const Image& image, int first, int end, int margin = 0) {
        gpu::PixelRows rows{.picture = image.size, .first = first, .end = end, .margin = margin};
        const auto start = image.bytes.begin() + std::ptrdiff_t{4} * image.size.width * rows.first_held();
        rows.pixels = commands.upload(PixelBytes(start, start + std::ptrdiff_t{4} * rows.pixels_held()));
        commands.barrier();
        return rows;
    }

    /// Runs the commands, and returns the start of a buffer.
    PixelBytes result(const BufferPtr& buffer, std::size_t bytes) {
        const BufferPtr copy = commands.download(buffer, bytes);
        commands.submit();
        commands.wait();
        const auto view = copy->view<const std::uint8_t>(bytes);
        return {view.begin(), view.end()};
    }

    Gpu gpu{discrete_options()};
    std::shared_ptr<Device> device = gpu->device();
    Kernels kernels{*device, 128};
    Commands commands{*device};
};

} // namespace epi::test
