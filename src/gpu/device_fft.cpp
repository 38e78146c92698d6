#include "gpu/device_fft.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "gpu/fft_plan.hpp"
#include "series/fft_check.hpp"
#include "series/native_fft.hpp"
#include "system/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

constexpr std::uint32_t fft_workgroup_size = 64;
constexpr std::size_t max_plans = 16;
/// Each transform of a batch is a workgroup, and devices limit the number of those.
constexpr std::size_t max_transforms_per_part = std::size_t{1} << 15;

/// Returns the largest power of two of complex doubles that the device can bind as one storage buffer.
std::size_t max_bindable_values(const Device& device) {
    return std::bit_floor(device.properties().limits.maxStorageBufferRange / sizeof(Point));
}

/// Fills `to` from the start of `from`.
void copy_in_parallel(std::span<const Point> from, std::span<Point> to) {
    parallel_for(to.size(), light_grain, [&](std::size_t begin, std::size_t end) {
        std::ranges::copy(from.subspan(begin, end - begin), to.subspan(begin).begin());
    });
}

} // namespace

DeviceFft::DeviceFft(std::shared_ptr<Device> device, bool doubles, std::size_t max_part_size, std::size_t plan_budget)
    : device_(std::move(device)), kernels_(std::make_unique<Kernels>(*device_, fft_workgroup_size)), doubles_(doubles),
      max_part_size_(std::min(max_part_size, max_bindable_values(*device_))), plan_budget_(plan_budget) {}

DeviceFft::~DeviceFft() = default;

DeviceFftPlan& DeviceFft::plan_for(std::size_t length, std::size_t part_size) {
    const auto found =
        std::ranges::find_if(plans_, [&](const auto& plan) { return plan->has_sizes(length, part_size); });
    if (found != plans_.end()) {
        std::rotate(found, found + 1, plans_.end());
        return *plans_.back();
    }
    if (plans_.size() == max_plans) plans_.erase(plans_.begin());
    drop_plans(DeviceFftPlan::bytes_for(part_size, doubles_));
    plans_.push_back(std::make_unique<DeviceFftPlan>(*device_, *kernels_, length, part_size, doubles_));
    ++made_plans_;
    if (!plans_.back()->was_cached()) ++compiled_plans_;
    return *plans_.back();
}

void DeviceFft::drop_plans(std::size_t spare_bytes) {
    std::size_t held = 0;
    for (const auto& plan : plans_) held += plan->bytes();
    const std::size_t budget = std::min<std::size_t>(plan_budget_, (device_->memory().room() + held) / 4);
    while (!plans_.empty() && held + spare_bytes > budget) {
        held -= plans_.front()->bytes();
        plans_.erase(plans_.begin());
    }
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
            const bool other_plans_took_room =
                std::ranges::any_of(plans_, [&](const auto& plan) { return !plan->has_sizes(length, part_size); });
            plans_.clear();
            // VkFFT allocates for itself, so it cannot use the allocator's blocks.
            device_->memory().trim();
            if (other_plans_took_room) continue;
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
    drop_plans(0);
    return done;
}

void DeviceFft::forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) {
    const auto transform_range = [&](DeviceFftPlan& plan, std::size_t first, std::size_t count) {
        const std::span<Point> input = batch.subspan(first, count);
        const DeviceFftPlan::Result result = plan.forward(input, cancellation);
        const std::span<const Point> bins = result.values();
        for (std::size_t start = 0; start < count; start += length) {
            const double mismatch = transform_mismatch(input.subspan(start, length), bins.subspan(start, length));
            check_result(mismatch, length);
        }
        copy_in_parallel(bins, input);
    };
    const std::size_t done = run_on_device(batch.size(), length, transform_range);
    if (done < batch.size()) NativeFft().forward(batch.subspan(done), length, cancellation);
}

void DeviceFft::convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                         const Cancellation& cancellation) {
    const auto convolve_range = [&](DeviceFftPlan& plan, std::size_t first, std::size_t count) {
        const std::span<Point> signal_range = signals.subspan(first, count);
        const std::span<Point> kernel_range = kernels.subspan(first, count);
        const DeviceFftPlan::Result result = plan.convolve(signal_range, kernel_range, cancellation);
        for (std::size_t start = 0; start < count; start += length) {
            const double mismatch =
                convolution_mismatch(signal_range.subspan(start, length), kernel_range.subspan(start, length),
                                     result.values().subspan(start, length));
            check_result(mismatch, length);
        }
        copy_in_parallel(result.values(), signal_range);
    };
    const std::size_t done = run_on_device(signals.size(), length, convolve_range);
    if (done < signals.size()) NativeFft().convolve(signals.subspan(done), kernels.subspan(done), length, cancellation);
}

} // namespace epi
