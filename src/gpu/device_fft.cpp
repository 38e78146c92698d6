#include "gpu/device_fft.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "gpu/fft.hpp"
#include "series/fft_check.hpp"
#include "series/native_fft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr std::size_t largest_kept = std::size_t{1} << 18; // larger plans hold too much memory
constexpr std::size_t most_plans = 16;
constexpr std::size_t most_batches = std::size_t{1} << 15; // each is a workgroup

} // namespace

DeviceFft::DeviceFft(std::shared_ptr<Device> device, bool doubles, std::size_t largest_part)
    : device_(std::move(device)), kernels_(std::make_unique<Kernels>(*device_, 64)), doubles_(doubles),
      largest_part_(std::min<std::size_t>(
          largest_part, std::bit_floor(device_->properties().limits.maxStorageBufferRange / sizeof(Point)))) {}
DeviceFft::~DeviceFft() = default;

PartedFft& DeviceFft::plan_for(std::size_t length, std::size_t values) {
    for (const auto& plan : plans_)
        if (plan->suits(length, values)) return *plan;
    if (plans_.size() == most_plans) plans_.erase(plans_.begin());
    PartedFft& made = *plans_.emplace_back(std::make_unique<PartedFft>(*device_, *kernels_, length, values, doubles_));
    compiled_plans_ += made.was_cached() ? 0 : 1;
    return made;
}

void DeviceFft::require_match(double mismatch, std::size_t length) const {
    if (!(mismatch < (doubles_ ? 1e-12 : 1e-4))) throw Error("VkFFT gave a wrong answer for {} points", length);
}

std::size_t DeviceFft::run(std::size_t values, std::size_t length, const Work& work) {
    const std::scoped_lock lock(mutex_);
    std::size_t done = 0;
    while (done < values && trusted_ && length > 1 && length <= longest_) {
        const std::size_t part = std::min({std::bit_ceil(values - done), largest_part_, most_batches * length});
        const std::size_t count = std::min(std::max(part, length), values - done);
        try {
            work(plan_for(length, part), done, count);
            done += count;
        } catch (const vk::OutOfDeviceMemoryError&) {
            plans_.clear();
            if (part > length) {
                largest_part_ = part / 2;
                continue;
            }
            longest_ = length / 2;
            device_->options().warn(fmt::format("{} has no room to transform {} points, so the CPU does that",
                                                device_->name(), grouped(length)));
        } catch (const std::runtime_error& failure) {
            plans_.clear();
            trusted_ = false;
            device_->options().warn(fmt::format("{}: {}, so the CPU does the transforms; 'epicycles devices --check' "
                                                "tests the driver",
                                                device_->name(), failure.what()));
        }
    }
    if (values > largest_kept) plans_.clear();
    return done;
}

void DeviceFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    const std::size_t done = run(batch.size(), length, [&](PartedFft& plan, std::size_t first, std::size_t count) {
        const std::vector<Point> bins = plan.forward(batch.subspan(first, count), cancellation);
        for (std::size_t at = 0; at < count; at += length)
            require_match(transform_mismatch(batch.subspan(first + at, length), {&bins[at], length}), length);
        std::copy_n(bins.begin(), count, &batch[first]);
    });
    if (done < batch.size()) NativeFft().forward(batch.subspan(done), length, cancellation);
}

void DeviceFft::convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                         const Cancellation& cancellation) {
    const std::size_t done = run(signals.size(), length, [&](PartedFft& plan, std::size_t first, std::size_t count) {
        const std::vector<Point> result =
            plan.convolve(signals.subspan(first, count), kernels.subspan(first, count), cancellation);
        for (std::size_t at = 0; at < count; at += length)
            require_match(convolution_mismatch(signals.subspan(first + at, length), kernels.subspan(first + at, length),
                                               {&result[at], length}),
                          length);
        std::copy_n(result.begin(), count, &signals[first]);
    });
    if (done < signals.size()) NativeFft().convolve(signals.subspan(done), kernels.subspan(done), length, cancellation);
}

} // namespace epi
