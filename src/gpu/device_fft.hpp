#pragma once

#include "series/fft.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

class Device;

/// Batched transforms on a Vulkan device. Plans are kept for reuse, and their shaders are cached on disk.
class DeviceFft final : public Fft {
public:
    /// `doubles` needs Device::float64().
    DeviceFft(Device& device, bool doubles);
    ~DeviceFft() override;
    DeviceFft(const DeviceFft&) = delete;
    DeviceFft& operator=(const DeviceFft&) = delete;

    void forward(std::span<Point> batch, std::size_t length) override;
    [[nodiscard]] std::size_t longest() const override;
    /// How many plans were not in the cache.
    [[nodiscard]] std::size_t compiled_plans() const { return compiled_plans_; }

private:
    struct Plan;
    Plan& plan_for(std::size_t length, std::size_t batches);
    template <class Value>
    void run(Plan& plan, std::span<Point> values);

    Device& device_;
    bool doubles_;
    std::vector<std::unique_ptr<Plan>> plans_;
    std::size_t compiled_plans_ = 0;
};

} // namespace epi
