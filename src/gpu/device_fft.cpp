#include "gpu/device_fft.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "gpu/fft_plan.hpp"
#include "series/fft_check.hpp"
#include "series/native_fft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr std::uint32_t fft_workgroup_size = 64;
/// After a call with more values than this, all plans are freed, because large plans hold too much memory.
constexpr std::size_t max_values_to_keep_plans = std::size_t{1} << 18;
constexpr std::size_t max_plans = 16;
/// Each transform of a batch is a workgroup, and devices limit the number of those.
constexpr std::size_t max_transforms_per_part = std::size_t{1} << 15;

/// Returns the largest power of two of complex doubles that the device can bind as one storage buffer.
std::size_t max_bindable_values(const Device& device) {
    return std::bit_floor(device.properties().limits.maxStorageBufferRange / sizeof(Point));
}

} // namespace

DeviceFft::DeviceFft(std::shared_ptr<Device> device, bool doubles, std::size_t max_part_size)
    : device_(std::move(device)), kernels_(std::make_unique<Kernels>(*device_, fft_workgroup_size)), doubles_(doubles),
      max_part_size_(std::min(max_part_size, max_bindable_values(*device_))) {}

DeviceFft::~DeviceFft() = default;

DeviceFftPlan& DeviceFft::plan_for(std::size_t length, std::size_t part_size) {
    for (const auto& plan : plans_)
        if (plan->has_sizes(length, part_size)) return *plan;
    if (plans_.size() == max_plans) plans_.erase(plans_.begin());
    plans_.push_back(std::make_unique<DeviceFftPlan>(*device_, *kernels_, length, part_size, doubles_));
    if (!plans_.back()->was_cached()) ++compiled_plans_;
    return *plans_.back();
}

void DeviceFft::check_result(double mismatch, std::size_t length) const {
    const double tolerance = doubles_ ? 1e-12 : 1e-4;
    // This form of the test also rejects NaN.
    if (!(mismatch < tolerance)) throw DeviceError("VkFFT gave a wrong answer for {} points", length);
}

bool DeviceFft::should_try(std::size_t length) const {
    const bool too_long = max_length_ && length > *max_length_;
    // VkFFT refuses a length of 1.
    return trusted_ && length > 1 && !too_long;
}

std::size_t DeviceFft::run_on_device(std::size_t total, std::size_t length, const Work& work) {
    const std::scoped_lock lock(mutex_);
    std::size_t done = 0;
    while (done < total && should_try(length)) {
        const std::size_t remaining = total - done;
        const std::size_t part_size =
            std::min({std::bit_ceil(remaining), max_part_size_, max_transforms_per_part * length});
        // This is either one part of short transforms, or one long transform in several parts.
        const std::size_t count = std::min(std::max(part_size, length), remaining);
        try {
            work(plan_for(length, part_size), done, count);
            done += count;
        } catch (const vk::OutOfDeviceMemoryError&) {
            plans_.clear();
            if (part_size > length) {
                // A smaller batch may still fit.
                max_part_size_ = part_size / 2;
                continue;
            }
            max_length_ = length / 2;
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
    if (total > max_values_to_keep_plans) plans_.clear();
    return done;
}

void DeviceFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    const auto transform_range = [&](DeviceFftPlan& plan, std::size_t first, std::size_t count) {
        const std::span<Point> input = batch.subspan(first, count);
        const std::vector<Point> bins = plan.forward(input, cancellation);
        for (std::size_t start = 0; start < count; start += length) {
            const double mismatch =
                transform_mismatch(input.subspan(start, length), std::span(bins).subspan(start, length));
            check_result(mismatch, length);
        }
        std::copy_n(bins.begin(), count, input.begin());
    };
    const std::size_t done = run_on_device(batch.size(), length, transform_range);
    if (done < batch.size()) NativeFft().forward(batch.subspan(done), length, cancellation);
}

void DeviceFft::convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                         const Cancellation& cancellation) {
    const auto convolve_range = [&](DeviceFftPlan& plan, std::size_t first, std::size_t count) {
        const std::span<Point> signal_range = signals.subspan(first, count);
        const std::span<Point> kernel_range = kernels.subspan(first, count);
        const std::vector<Point> result = plan.convolve(signal_range, kernel_range, cancellation);
        for (std::size_t start = 0; start < count; start += length) {
            const double mismatch =
                convolution_mismatch(signal_range.subspan(start, length), kernel_range.subspan(start, length),
                                     std::span(result).subspan(start, length));
            check_result(mismatch, length);
        }
        std::copy_n(result.begin(), count, signal_range.begin());
    };
    const std::size_t done = run_on_device(signals.size(), length, convolve_range);
    if (done < signals.size()) NativeFft().convolve(signals.subspan(done), kernels.subspan(done), length, cancellation);
}

} // namespace epi
