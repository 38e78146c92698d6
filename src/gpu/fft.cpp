#include "gpu/fft.hpp"
#include "system/cache.hpp"
#include "system/memory.hpp"

#include <fmt/format.h>

#include <bit>

namespace epi {

PartedFft::PartedFft(Device& device, Kernels& kernels, std::size_t length, std::size_t values, bool doubles)
    : device_(device), kernels_(kernels), length_(length), values_(values), doubles_(doubles), roots_(length),
      workspace_(device.buffer(bytes(), Memory::device)),
      pool_(device->createCommandPool(
          {.flags = vk::CommandPoolCreateFlagBits::eResetCommandBuffer, .queueFamilyIndex = device.family()})),
      fence_(device->createFence({})), commands_(device) {
    const std::size_t each = std::min(length, values);
    const std::string name = fmt::format("vkfft-{}-{}-{}x{}-{}", VkFftPlan::library_version(), device.fingerprint(),
                                         each, values / each, doubles ? "double" : "single");
    const auto cached = load_cached(name);
    device.with_queue([&](const vk::raii::Queue& queue) {
        const VkFftPlan::Setup setup{*device.physical(),  *device.handle(), *queue, *pool_,        *fence_,
                                     *workspace_->handle, bytes(),          each,   values / each, doubles};
        try {
            plan_ = std::make_unique<VkFftPlan>(setup, cached.value_or(""));
        } catch (const VkFftPlan::OutOfMemory&) {
            throw vk::OutOfDeviceMemoryError("VkFFT");
        }
    });
    was_cached_ = cached.has_value();
    if (!cached) store_cached(name, plan_->compiled());
    coarse_roots_ = upload(roots_.coarse, roots_.coarse.size());
    fine_roots_ = upload(roots_.fine, roots_.fine.size());
}

BufferPtr PartedFft::upload(std::span<const Point> values, std::size_t padded) {
    const auto fill = [&]<class Value>(std::span<Value> out) {
        parallel_each(padded, light_grain,
                      [&](std::size_t i) { out[i] = i < values.size() ? Value(values[i]) : Value(); });
    };
    commands_.begin();
    BufferPtr buffer =
        doubles_ ? commands_.upload<Point>(padded, fill) : commands_.upload<std::complex<float>>(padded, fill);
    commands_.finish_uploads();
    return buffer;
}

PartedFft::Parts PartedFft::upload_parts(std::span<const Point> values, const Cancellation& cancellation) {
    Parts parts;
    for (std::size_t first = 0; first < values.size(); first += values_) {
        cancellation.check();
        parts.push_back(upload(values.subspan(first, std::min(values_, values.size() - first)), values_));
    }
    return parts;
}

template <class Place>
std::vector<Point> PartedFft::download(const Parts& parts, const Place& place) {
    std::vector<Point> values = large_vector<Point>(parts.size() * values_);
    for (std::size_t part = 0; part < parts.size(); ++part) {
        commands_.begin();
        const BufferPtr copy = commands_.download(parts[part], bytes());
        commands_.submit();
        commands_.wait();
        parallel_each(values_, light_grain, [&](std::size_t i) {
            values[place(part, i)] =
                doubles_ ? copy->view<Point>(values_)[i] : Point(copy->view<std::complex<float>>(values_)[i]);
        });
    }
    commands_.begin(); // which lets go of the buffers
    return values;
}

void PartedFft::run_step(const BufferPtr& first, const BufferPtr& second, shader::FftConstants constants) {
    constants.count = static_cast<std::uint32_t>(values_);
    constants.fine_bits = roots_.fine_bits;
    commands_.begin();
    kernels_.run(commands_, {doubles_ ? "fft_double" : "fft_single"},
                 {{shader::binding_first_part, first},
                  {shader::binding_second_part, second},
                  {shader::binding_coarse_roots, coarse_roots_},
                  {shader::binding_fine_roots, fine_roots_}},
                 constants, kernels_.looping_groups_for(values_), 0);
    commands_.submit();
}

void PartedFft::pair_parts(const Parts& parts, std::size_t apart, std::uint32_t operation,
                           const Cancellation& cancellation) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        cancellation.check();
        if ((part & apart) != 0) continue;
        run_step(parts[part], parts[part + apart],
                 {.operation = operation,
                  .first_power = static_cast<std::uint32_t>(part % apart * values_),
                  .power_step = static_cast<std::uint32_t>(parts.size() / (2 * apart))});
    }
}

void PartedFft::transform_each(const Parts& parts, const Cancellation& cancellation) {
    for (const BufferPtr& part : parts) {
        cancellation.check();
        commands_.begin();
        commands_.copy(part, workspace_, bytes());
        commands_.barrier();
        plan_->record(commands_.handle());
        commands_.barrier();
        commands_.copy(workspace_, part, bytes());
        commands_.barrier();
        commands_.submit();
    }
}

void PartedFft::scatter_bins(const Parts& parts, const Cancellation& cancellation) {
    for (std::size_t apart = parts.size() / 2; apart > 0; apart /= 2)
        pair_parts(parts, apart, shader::fft_splits, cancellation);
    transform_each(parts, cancellation);
}

std::vector<Point> PartedFft::forward(std::span<const Point> input, const Cancellation& cancellation) {
    const Parts parts = upload_parts(input, cancellation);
    scatter_bins(parts, cancellation);
    return download(parts, [count = part_count()](std::size_t part, std::size_t i) {
        return i * count + reverse_bits(part, std::countr_zero(count));
    });
}

std::vector<Point> PartedFft::convolve(std::span<const Point> signals, std::span<const Point> kernels,
                                       const Cancellation& cancellation) {
    const Parts parts = upload_parts(signals, cancellation);
    const Parts others = upload_parts(kernels, cancellation);
    scatter_bins(parts, cancellation);
    scatter_bins(others, cancellation);
    // A product minds no order, and decimation in time takes the bins in just this one.
    for (std::size_t part = 0; part < parts.size(); ++part)
        run_step(parts[part], others[part],
                 {.operation = shader::fft_multiplies, .factor = 1 / static_cast<float>(length_)});
    transform_each(parts, cancellation);
    for (std::size_t apart = 1; apart < parts.size(); apart *= 2)
        pair_parts(parts, apart, shader::fft_joins, cancellation);
    // The inverse transform is the forward one between two conjugations, the first of which was in the product.
    std::vector<Point> result = download(parts, [this](std::size_t part, std::size_t i) { return part * values_ + i; });
    parallel_each(result.size(), light_grain, [&](std::size_t i) { result[i] = std::conj(result[i]); });
    return result;
}

} // namespace epi
