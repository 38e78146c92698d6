#pragma once

#include "series/fft.hpp"

#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace epi {

class Device;
class Kernels;
class PartedFft;

/// Batched transforms on a Vulkan device. Every result is checked, since VkFFT makes other kernels for each vendor and
/// has been wrong while reporting success. Short of memory it uses smaller batches. What the device cannot do, or gets
/// wrong, the CPU does.
class DeviceFft final : public Fft {
public:
    /// Half a billion operations in double precision: a tenth of a second on a weak GPU, and so far from its watchdog.
    static constexpr std::size_t usual_part = std::size_t{1} << 22;

    /// `doubles` needs Device::float64(). No buffer holds more than `largest_part` values.
    DeviceFft(std::shared_ptr<Device> device, bool doubles, std::size_t largest_part = usual_part);
    ~DeviceFft() override;
    DeviceFft(const DeviceFft&) = delete;
    DeviceFft& operator=(const DeviceFft&) = delete;

    void forward(std::span<Point> batch, std::size_t length, const Cancellation& cancellation) override;
    void convolve(std::span<Point> signals, std::span<Point> kernels, std::size_t length,
                  const Cancellation& cancellation) override;
    /// How many plans were not in the cache.
    [[nodiscard]] std::size_t compiled_plans() const { return compiled_plans_; }
    /// False once the device has failed, after which the CPU does everything.
    [[nodiscard]] bool trusted() const { return trusted_; }

private:
    using Work = std::function<void(PartedFft& plan, std::size_t first, std::size_t count)>;
    /// Gives `work` one run of values after another, and says how many were done before it had to give up.
    std::size_t run(std::size_t values, std::size_t length, const Work& work);
    PartedFft& plan_for(std::size_t length, std::size_t values);
    void require_match(double mismatch, std::size_t length) const;

    std::shared_ptr<Device> device_;
    std::unique_ptr<Kernels> kernels_;
    bool doubles_;
    std::mutex mutex_;
    bool trusted_ = true;
    std::size_t largest_part_;
    std::size_t longest_ = SIZE_MAX; ///< that there may be room for
    std::vector<std::unique_ptr<PartedFft>> plans_;
    std::size_t compiled_plans_ = 0;
};

} // namespace epi
