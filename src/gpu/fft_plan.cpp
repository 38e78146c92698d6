// VkFFT transforms whatever fits in one part. A longer transform, in P parts, uses the Cooley-Tukey algorithm around
// it. First, log2(P) radix-2 steps of decimation in frequency combine the parts in pairs. That leaves P independent
// transforms of one part each, which VkFFT finishes. The bins are then shuffled: bin k is value k / P of the part whose
// number is k mod P with its bits reversed. A forward transform puts them in order while it reads them back.
//
// A convolution never needs them in order. It multiplies the two shuffled spectra, and goes back by decimation in time,
// which takes its input in exactly that order. The way back is an inverse transform, computed as
// conj(forward(conj(x))) / length, so one forward plan serves both directions.
#include "gpu/fft_plan.hpp"
#include "system/cache.hpp"
#include "system/memory.hpp"

#include <fmt/format.h>

#include <bit>

namespace epi {

DeviceFftPlan::DeviceFftPlan(Device& device, Kernels& kernels, std::size_t length, std::size_t part_size, bool doubles)
    : device_(device), kernels_(kernels), length_(length), part_size_(part_size), doubles_(doubles), roots_(length),
      workspace_(device.buffer(part_bytes(), Memory::device)),
      vkfft_pool_(device->createCommandPool(
          {.flags = vk::CommandPoolCreateFlagBits::eResetCommandBuffer, .queueFamilyIndex = device.family()})),
      vkfft_fence_(device->createFence({})), commands_(device) {
    const std::size_t vkfft_length = std::min(length, part_size);
    const std::size_t batches = part_size / vkfft_length;
    const std::string cache_name =
        fmt::format("vkfft-{}-{}-{}x{}-{}", VkFftPlan::library_version(), device.fingerprint(), vkfft_length, batches,
                    doubles ? "double" : "single");
    const auto cached = load_cached(cache_name);
    device.with_queue([&](const vk::raii::Queue& queue) {
        const VkFftPlan::Setup setup{.physical = *device.physical(),
                                     .device = *device.handle(),
                                     .queue = *queue,
                                     .pool = *vkfft_pool_,
                                     .fence = *vkfft_fence_,
                                     .buffer = *workspace_->handle,
                                     .bytes = part_bytes(),
                                     .length = vkfft_length,
                                     .batches = batches,
                                     .doubles = doubles};
        try {
            vkfft_ = std::make_unique<VkFftPlan>(setup, cached.value_or(""));
        } catch (const VkFftPlan::OutOfMemory&) {
            throw vk::OutOfDeviceMemoryError("VkFFT");
        }
    });
    was_cached_ = cached.has_value();
    if (!cached) store_cached(cache_name, vkfft_->compiled());
    coarse_roots_ = upload(roots_.coarse, roots_.coarse.size());
    fine_roots_ = upload(roots_.fine, roots_.fine.size());
}

BufferPtr DeviceFftPlan::upload(std::span<const Point> values, std::size_t padded_size) {
    const auto fill = [&]<class Value>(std::span<Value> out) {
        parallel_each(padded_size, light_grain,
                      [&](std::size_t i) { out[i] = i < values.size() ? Value(values[i]) : Value(); });
    };
    commands_.begin();
    BufferPtr buffer = doubles_ ? commands_.upload<Point>(padded_size, fill)
                                : commands_.upload<std::complex<float>>(padded_size, fill);
    commands_.finish_uploads();
    return buffer;
}

DeviceFftPlan::Parts DeviceFftPlan::upload_parts(std::span<const Point> values, const Cancellation& cancellation) {
    Parts parts;
    for (std::size_t first = 0; first < values.size(); first += part_size_) {
        cancellation.check();
        const std::size_t count = std::min(part_size_, values.size() - first);
        parts.push_back(upload(values.subspan(first, count), part_size_));
    }
    return parts;
}

template <class Position>
std::vector<Point> DeviceFftPlan::download(const Parts& parts, const Position& position) {
    std::vector<Point> values = large_vector<Point>(parts.size() * part_size_);
    for (std::size_t part = 0; part < parts.size(); ++part) {
        commands_.begin();
        const BufferPtr copy = commands_.download(parts[part], part_bytes());
        commands_.submit();
        commands_.wait();
        parallel_each(part_size_, light_grain, [&](std::size_t i) {
            values[position(part, i)] =
                doubles_ ? copy->view<Point>(part_size_)[i] : Point(copy->view<std::complex<float>>(part_size_)[i]);
        });
    }
    // Starting a new recording releases the buffers that the last one kept alive.
    commands_.begin();
    return values;
}

void DeviceFftPlan::run_shader(const BufferPtr& first, const BufferPtr& second, shader::FftConstants constants) {
    constants.count = static_cast<std::uint32_t>(part_size_);
    constants.fine_bits = roots_.fine_bits;
    const Kernel kernel{.shader = doubles_ ? "fft_double" : "fft_single"};
    const Bindings bindings{{shader::binding_first_part, first},
                            {shader::binding_second_part, second},
                            {shader::binding_coarse_roots, coarse_roots_},
                            {shader::binding_fine_roots, fine_roots_}};
    // The dispatch has a submission to itself, so its cost does not matter.
    constexpr double seconds = 0;
    commands_.begin();
    kernels_.run(commands_, kernel, bindings, constants, kernels_.looping_groups_for(part_size_), seconds);
    commands_.submit();
}

void DeviceFftPlan::run_butterflies(const Parts& parts, std::size_t distance, std::uint32_t operation,
                                    const Cancellation& cancellation) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        cancellation.check();
        const bool is_second_of_pair = (part & distance) != 0;
        if (is_second_of_pair) continue;
        run_shader(parts[part], parts[part + distance],
                   {.operation = operation,
                    .first_power = static_cast<std::uint32_t>(part % distance * part_size_),
                    .power_step = static_cast<std::uint32_t>(parts.size() / (2 * distance))});
    }
}

void DeviceFftPlan::transform_parts(const Parts& parts, const Cancellation& cancellation) {
    for (const BufferPtr& part : parts) {
        cancellation.check();
        commands_.begin();
        commands_.copy(part, workspace_, part_bytes());
        commands_.barrier();
        vkfft_->record(commands_.handle());
        commands_.barrier();
        commands_.copy(workspace_, part, part_bytes());
        commands_.barrier();
        commands_.submit();
    }
}

void DeviceFftPlan::forward_shuffled(const Parts& parts, const Cancellation& cancellation) {
    for (std::size_t distance = parts.size() / 2; distance > 0; distance /= 2)
        run_butterflies(parts, distance, shader::fft_splits, cancellation);
    transform_parts(parts, cancellation);
}

std::vector<Point> DeviceFftPlan::forward(std::span<const Point> input, const Cancellation& cancellation) {
    const Parts parts = upload_parts(input, cancellation);
    forward_shuffled(parts, cancellation);
    const std::size_t part_count = std::max<std::size_t>(1, length_ / part_size_);
    const auto bin_of = [part_count](std::size_t part, std::size_t i) {
        return i * part_count + reverse_bits(part, std::countr_zero(part_count));
    };
    return download(parts, bin_of);
}

std::vector<Point> DeviceFftPlan::convolve(std::span<const Point> signals, std::span<const Point> kernels,
                                           const Cancellation& cancellation) {
    const Parts parts = upload_parts(signals, cancellation);
    const Parts kernel_parts = upload_parts(kernels, cancellation);
    forward_shuffled(parts, cancellation);
    forward_shuffled(kernel_parts, cancellation);

    // The shader also scales and conjugates the product, as the inverse transform needs.
    const shader::FftConstants multiply{.operation = shader::fft_multiplies, .factor = 1 / static_cast<float>(length_)};
    for (std::size_t part = 0; part < parts.size(); ++part) run_shader(parts[part], kernel_parts[part], multiply);

    transform_parts(parts, cancellation);
    for (std::size_t distance = 1; distance < parts.size(); distance *= 2)
        run_butterflies(parts, distance, shader::fft_joins, cancellation);

    const auto in_order = [this](std::size_t part, std::size_t i) { return part * part_size_ + i; };
    std::vector<Point> result = download(parts, in_order);
    parallel_each(result.size(), light_grain, [&](std::size_t i) { result[i] = std::conj(result[i]); });
    return result;
}

} // namespace epi
