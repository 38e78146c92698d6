#pragma once

#include "series/fft.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

class Device;

/// Batched transforms on a Vulkan device. Plans are kept for reuse, and their shaders are cached on disk.
/// Every result is checked, since VkFFT makes other kernels for each vendor and has been wrong while reporting
/// success. Short of memory it uses smaller batches. What the device cannot do, or gets wrong, the CPU does.
class DeviceFft final : public Fft {
public:
    /// `doubles` needs Device::float64().
    DeviceFft(std::shared_ptr<Device> device, bool doubles);
    ~DeviceFft() override;
    DeviceFft(const DeviceFft&) = delete;
    DeviceFft& operator=(const DeviceFft&) = delete;

    void forward(std::span<Point> batch, std::size_t length) override;
    [[nodiscard]] std::size_t longest() const override;
    /// How many plans were not in the cache.
    [[nodiscard]] std::size_t compiled_plans() const { return compiled_plans_; }
    /// False once the device has failed, after which the CPU does everything.
    [[nodiscard]] bool trusted() const { return trusted_; }

private:
    struct Plan;
    Plan& plan_for(std::size_t length, std::size_t batches);
    /// Leaves the values as they were if it throws.
    template <class Value>
    void run(Plan& plan, std::span<Point> values);
    /// Gives the part of the batch that is left for the CPU.
    std::span<Point> forward_on_device(std::span<Point> batch, std::size_t length);

    std::shared_ptr<Device> device_;
    bool doubles_;
    bool trusted_ = true;
    std::size_t most_values_; ///< in one batch
    std::vector<std::unique_ptr<Plan>> plans_;
    std::size_t compiled_plans_ = 0;
};

} // namespace epi
