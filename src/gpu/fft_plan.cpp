// VkFFT transforms whatever fits in one part. A longer transform, in P parts, uses the Cooley-Tukey algorithm around
// it. First, log2(P) radix-2 steps of decimation in frequency combine the parts in pairs. That leaves P independent
// transforms of one part each, which VkFFT finishes. The bins are then shuffled: bin k is value k / P of the part whose
// number is k mod P with its bits reversed. A forward transform puts them in order while it reads them back.
//
// A convolution never needs them in order. It multiplies the two shuffled spectra, and goes back by decimation in time,
// which takes its input in exactly that order. The way back is an inverse transform, computed as
// conj(forward(conj(x))) / length, so one forward plan serves both directions.
//
// A transform of one part is one submission: it is uploaded to the buffer that VkFFT works in, and read back from
// there. The steps of a longer one are recorded together too. Only its uploads and read-backs wait part by part, so
// that one part's worth of staging memory is enough.
#include "gpu/fft_plan.hpp"
#include "system/cache.hpp"
#include "system/memory.hpp"

#include <fmt/format.h>

#include <bit>

namespace epi {

DeviceFftPlan::DeviceFftPlan(Device& device, Kernels& kernels, std::size_t length, std::size_t part_size, bool doubles)
    : device_(device), kernels_(kernels), length_(length), part_size_(part_size), doubles_(doubles), roots_(length),
      workspace_(make_buffer(part_bytes())),
      vkfft_pool_(device->createCommandPool({.flags = vk::CommandPoolCreateFlagBits::eTransient,
                                             .queueFamilyIndex = device.queue_for(QueueUse::background).family()})),
      vkfft_fence_(device->createFence({})) {
    const ProfileSpan span(device.options().profiler, "plan a transform");
    set_debug_name(device.handle(), *vkfft_pool_, "VkFFT");
    set_debug_name(device.handle(), *vkfft_fence_, "VkFFT");
    const std::size_t vkfft_length = std::min(length, part_size);
    const std::size_t batches = part_size / vkfft_length;
    const std::string cache_name =
        fmt::format("vkfft-{}-{}-{}x{}-{}", VkFftPlan::library_version(), device.fingerprint(), vkfft_length, batches,
                    doubles ? "double" : "single");
    const auto cached = load_cached(cache_name);
    device.queue_for(QueueUse::background).with_lock([&](const vk::raii::Queue& queue) {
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

    const std::size_t value_bytes = part_bytes() / part_size_;
    coarse_roots_ = make_buffer(roots_.coarse.size() * value_bytes);
    fine_roots_ = make_buffer(roots_.fine.size() * value_bytes);
    Commands commands(device, QueueUse::background);
    commands.begin();
    upload(commands, coarse_roots_, roots_.coarse, roots_.coarse.size());
    upload(commands, fine_roots_, roots_.fine, roots_.fine.size());
    commands.finish_uploads();
}

std::size_t DeviceFftPlan::bytes_for(std::size_t part_size, bool doubles) {
    // Besides the workspace, VkFFT may hold a temporary buffer and twiddle factors, each of up to the same size.
    constexpr std::size_t buffers = 3;
    return buffers * part_size * (doubles ? sizeof(Point) : sizeof(std::complex<float>));
}

BufferPtr DeviceFftPlan::make_buffer(std::size_t bytes) const {
    return device_.buffer(bytes, device_.shares_memory() ? Memory::shared : Memory::device, "transform");
}

void DeviceFftPlan::upload(Commands& commands, const BufferPtr& target, std::span<const Point> values,
                           std::size_t padded_size) const {
    const auto fill = [&]<class Value>(std::span<Value> out) {
        parallel_each(padded_size, light_grain,
                      [&](std::size_t i) { out[i] = i < values.size() ? Value(values[i]) : Value(); });
    };
    if (doubles_)
        commands.upload_to<Point>(target, padded_size, fill);
    else
        commands.upload_to<std::complex<float>>(target, padded_size, fill);
    commands.barrier();
}

DeviceFftPlan::Parts DeviceFftPlan::upload_parts(Commands& commands, std::span<const Point> values,
                                                 const Cancellation& cancellation) const {
    Parts parts;
    for (std::size_t first = 0; first < values.size(); first += part_size_) {
        cancellation.check();
        const std::size_t count = std::min(part_size_, values.size() - first);
        parts.push_back(make_buffer(part_bytes()));
        upload(commands, parts.back(), values.subspan(first, count), part_size_);
        if (length_ <= part_size_) continue;
        commands.finish_uploads();
        commands.begin();
    }
    return parts;
}

BufferPtr DeviceFftPlan::read_part(Commands& commands, const BufferPtr& part) const {
    commands.mark("read-back");
    BufferPtr copy = commands.download(part, part_bytes());
    commands.submit();
    commands.wait();
    // Starting a new recording releases the buffers that the last one kept alive.
    commands.begin();
    return copy;
}

template <class Store>
DeviceFftPlan::Result DeviceFftPlan::read_parts(Commands& commands, const Parts& parts, const Store& store) const {
    std::vector<Point> values = large_vector<Point>(parts.size() * part_size_);
    for (std::size_t part = 0; part < parts.size(); ++part) {
        const BufferPtr copy = read_part(commands, parts[part]);
        parallel_each(part_size_, light_grain, [&](std::size_t i) {
            const Point value =
                doubles_ ? copy->view<Point>(part_size_)[i] : Point(copy->view<std::complex<float>>(part_size_)[i]);
            store(values, part, i, value);
        });
    }
    return {.converted = std::move(values)};
}

void DeviceFftPlan::spend_steps(Commands& commands, int steps, const Cancellation& cancellation) const {
    // This is the cost of one value in one step, in double precision on a weak GPU.
    constexpr double seconds_per_value = 1e-9;
    cancellation.check();
    commands.mark("fft");
    commands.spend(seconds_per_value * steps * static_cast<double>(part_size_));
}

void DeviceFftPlan::run_shader(Commands& commands, const BufferPtr& first, const BufferPtr& second,
                               shader::FftConstants constants, const Cancellation& cancellation) {
    constants.count = static_cast<std::uint32_t>(part_size_);
    constants.fine_bits = roots_.fine_bits;
    const Kernel kernel{.shader = doubles_ ? "fft_double" : "fft_single"};
    const Bindings bindings{{shader::binding_first_part, first},
                            {shader::binding_second_part, second},
                            {shader::binding_coarse_roots, coarse_roots_},
                            {shader::binding_fine_roots, fine_roots_}};
    // The shader makes one step on each of the two parts.
    spend_steps(commands, 2, cancellation);
    constexpr double further_seconds = 0;
    kernels_.run(commands, kernel, bindings, constants, kernels_.looping_groups_for(part_size_), further_seconds);
}

void DeviceFftPlan::run_butterflies(Commands& commands, const Parts& parts, std::size_t distance,
                                    std::uint32_t operation, const Cancellation& cancellation) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        const bool is_second_of_pair = (part & distance) != 0;
        if (is_second_of_pair) continue;
        const shader::FftConstants step{.operation = operation,
                                        .first_power = static_cast<std::uint32_t>(part % distance * part_size_),
                                        .power_step = static_cast<std::uint32_t>(parts.size() / (2 * distance))};
        run_shader(commands, parts[part], parts[part + distance], step, cancellation);
    }
}

void DeviceFftPlan::transform_parts(Commands& commands, const Parts& parts, const Cancellation& cancellation) {
    const auto move_part = [&](const BufferPtr& from, const BufferPtr& to) {
        if (from == to) return;
        commands.copy(from, to, part_bytes());
        commands.barrier();
    };
    for (const BufferPtr& part : parts) {
        spend_steps(commands, std::countr_zero(std::min(length_, part_size_)), cancellation);
        move_part(part, workspace_);
        vkfft_->record(commands.handle());
        commands.forget_pipelines();
        commands.barrier();
        move_part(workspace_, part);
    }
}

void DeviceFftPlan::forward_shuffled(Commands& commands, const Parts& parts, const Cancellation& cancellation) {
    for (std::size_t distance = parts.size() / 2; distance > 0; distance /= 2)
        run_butterflies(commands, parts, distance, shader::fft_splits, cancellation);
    transform_parts(commands, parts, cancellation);
}

DeviceFftPlan::Result DeviceFftPlan::forward(std::span<const Point> input, const Cancellation& cancellation) {
    Commands commands(device_, QueueUse::background);
    commands.begin();
    const bool has_one_part = length_ <= part_size_;
    if (has_one_part) upload(commands, workspace_, input, part_size_);
    const Parts parts = has_one_part ? Parts{workspace_} : upload_parts(commands, input, cancellation);
    forward_shuffled(commands, parts, cancellation);
    if (has_one_part && doubles_) return {.mapped = read_part(commands, workspace_)};

    const int part_bits = std::countr_zero(parts.size());
    return read_parts(commands, parts, [&](std::span<Point> bins, std::size_t part, std::size_t i, Point value) {
        bins[i * parts.size() + reverse_bits(part, part_bits)] = value;
    });
}

DeviceFftPlan::Result DeviceFftPlan::convolve(std::span<const Point> signals, std::span<const Point> kernels,
                                              const Cancellation& cancellation) {
    Commands commands(device_, QueueUse::background);
    commands.begin();
    const Parts parts = upload_parts(commands, signals, cancellation);
    const Parts kernel_parts = upload_parts(commands, kernels, cancellation);
    forward_shuffled(commands, parts, cancellation);
    forward_shuffled(commands, kernel_parts, cancellation);

    // The shader also scales and conjugates the product, as the inverse transform needs.
    const shader::FftConstants multiply{.operation = shader::fft_multiplies, .factor = 1 / static_cast<float>(length_)};
    for (std::size_t part = 0; part < parts.size(); ++part)
        run_shader(commands, parts[part], kernel_parts[part], multiply, cancellation);

    transform_parts(commands, parts, cancellation);
    for (std::size_t distance = 1; distance < parts.size(); distance *= 2)
        run_butterflies(commands, parts, distance, shader::fft_joins, cancellation);

    return read_parts(commands, parts, [this](std::span<Point> result, std::size_t part, std::size_t i, Point value) {
        result[part * part_size_ + i] = std::conj(value);
    });
}

} // namespace epi
