// The Fft that runs on a Vulkan device, and falls back to the CPU. This header does not include Vulkan's.
#pragma once

#include "series/fft.hpp"

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

namespace epi {

class Device;
class DeviceFftPlan;
class Kernels;

/// Runs batches of transforms on a Vulkan device.
///
/// Every result is checked, because VkFFT generates different shaders for each vendor, and has given wrong results
/// while reporting success. If memory is short, smaller batches are used. If the device still cannot do the work, or
/// does it wrongly, the device's options get a warning and the CPU does it. So the caller always gets a right result.
///
/// Making a plan costs more than using it, so plans are kept within a budget of memory. The one that was used least
/// recently is dropped first.
class DeviceFft final : public Fft {
public:
    /// Transforming so many values takes half a billion operations. In double precision that is a tenth of a second on
    /// a weak GPU, which is far from its watchdog's limit.
    static constexpr std::size_t default_max_part_size = std::size_t{1} << 22;
    /// This holds the largest plan, and a smaller one besides.
    static constexpr std::size_t default_plan_budget = std::size_t{256} << 20;

    /// `doubles` selects double precision, which needs Device::float64(). No buffer holds more than `max_part_size`
    /// complex values, which is a power of two. Between calls, the plans hold at most `plan_budget` bytes, and at most
    /// a quarter of the device's free memory.
    DeviceFft(std::shared_ptr<Device> device, bool doubles, std::size_t max_part_size = default_max_part_size,
              std::size_t plan_budget = default_plan_budget);
    ~DeviceFft() override;
    DeviceFft(const DeviceFft&) = delete;
    DeviceFft& operator=(const DeviceFft&) = delete;

    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
    void convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                  const Cancellation& cancellation) override;
    [[nodiscard]] bool runs_on(const Device& device) const { return device_.get() == &device; }
    /// Returns how many plans were made, including those that were made again after they had been dropped.
    [[nodiscard]] std::size_t made_plans() const { return made_plans_; }
    /// Returns how many plans had to be compiled, because they were not in the disk cache.
    [[nodiscard]] std::size_t compiled_plans() const { return compiled_plans_; }
    /// Returns false once the device has failed. After that the CPU does every transform.
    [[nodiscard]] bool trusted() const { return trusted_; }

private:
    /// Processes `count` values from index `first` on. If it throws, it must leave them unchanged.
    using Work = std::function<void(DeviceFftPlan& plan, std::size_t first, std::size_t count)>;
    /// Cuts `total` values into ranges of whole transforms, and calls `work` on each in order. Returns how many values
    /// were done. The rest are left for the CPU.
    std::size_t run_on_device(std::size_t total, std::size_t length, const Work& work);
    [[nodiscard]] bool should_try(std::size_t length) const;
    DeviceFftPlan& plan_for(std::size_t length, std::size_t part_size);
    /// Drops plans until the rest leave `spare_bytes` of the budget free, or none is left.
    void drop_plans(std::size_t spare_bytes);
    /// Throws DeviceError if `mismatch`, from series/fft_check.hpp, is more than rounding can explain.
    void check_result(double mismatch, std::size_t length) const;

    std::shared_ptr<Device> device_;
    std::unique_ptr<Kernels> kernels_;
    bool doubles_;
    std::mutex mutex_;
    std::atomic<bool> trusted_ = true;
    std::size_t max_part_size_;
    std::size_t plan_budget_;
    std::optional<std::size_t> max_length_;             ///< It is set once a single transform has run out of memory.
    std::vector<std::unique_ptr<DeviceFftPlan>> plans_; ///< The least recently used is first.
    std::size_t made_plans_ = 0;
    std::size_t compiled_plans_ = 0;
};

} // namespace epi
