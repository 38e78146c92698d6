#include "diagnosis/finishing_check.hpp"

#include "render/finishers.hpp"
#include "stages/motion_blur.hpp"
#include "stages/prepared_chain.hpp"
#include "stages/straighten.hpp"
#include "stages/yuv.hpp"

#include <algorithm>
#include <random>

namespace epi {

double finishing_error(const Engine& engine) {
    constexpr Size size{150, 46};
    constexpr Colour filler = Colour::hex(0x00ff00);
    constexpr Finishing finishing{.pictures = 3, .filler = filler, .format = PixelFormat::yuv420p};
    const std::shared_ptr<Device> device = engine.device();
    Kernels kernels = kernels_for(*device, resolved(engine.options().render, *device));
    const std::size_t bytes = frame_bytes(size, finishing.format);
    const BufferPtr squares = device->buffer(gpu::squares_bytes_per_pixel * size.area(), Memory::device);
    const BufferPtr planes = device->buffer(gpu::yuv_planes_bytes(size.area()), Memory::device);
    const BufferPtr found = device->buffer(bytes, Memory::download);
    Commands commands(*device);
    commands.begin();

    HostFinisher twins(finishing);
    std::optional<Frame> expected;
    gpu::PixelRows rows{.picture = size, .end = size.height};
    Image noise{.size = size, .bytes = std::vector<std::uint8_t>(frame_bytes(size, PixelFormat::rgba))};
    for (std::uint32_t picture = 0; picture < finishing.pictures; ++picture) {
        std::mt19937 random(picture);
        std::ranges::generate(noise.bytes, [&] { return static_cast<std::uint8_t>(random()); });
        expected = twins.add(noise.view(), picture);
        rows.pixels = commands.upload(noise.bytes);
        commands.barrier();
        gpu::motion_blur(commands, kernels, rows, picture, finishing.pictures, squares);
    }
    gpu::straighten(commands, kernels, rows, filler);
    gpu::yuv(commands, kernels, rows, finishing.format, planes, found);
    commands.barrier();
    commands.submit();
    commands.wait();

    const std::span<const std::uint8_t> from_shaders = found->view<const std::uint8_t>(bytes);
    const std::span<const std::uint8_t> from_twins = expected.value().bytes;
    int largest = 0;
    for (std::size_t at = 0; at < bytes; ++at) largest = std::max(largest, std::abs(from_shaders[at] - from_twins[at]));
    return largest;
}

} // namespace epi
