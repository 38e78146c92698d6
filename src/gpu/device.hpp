#pragma once

#include "gpu/buffer.hpp"
#include "gpu/instance.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

namespace epi {

/// A logical device with one queue, which several threads may share.
class Device {
public:
    explicit Device(const DeviceOptions& options, const Presentation& presentation = {});
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const vk::raii::Device* operator->() const { return &device_; }
    [[nodiscard]] const vk::raii::Device& handle() const { return device_; }
    [[nodiscard]] const vk::raii::Instance& instance() const { return instance_.handle(); }
    [[nodiscard]] const vk::raii::PhysicalDevice& physical() const { return physical_; }
    [[nodiscard]] const vk::PhysicalDeviceProperties& properties() const { return properties_; }
    [[nodiscard]] const vk::raii::PipelineCache& pipeline_cache() const { return pipeline_cache_; }
    [[nodiscard]] std::string name() const { return properties_.deviceName.data(); }
    /// Differs between devices and between drivers, for naming what is cached.
    [[nodiscard]] std::string fingerprint() const;
    [[nodiscard]] std::uint32_t family() const { return family_; }
    [[nodiscard]] bool float64() const { return float64_; }
    [[nodiscard]] bool is_cpu() const { return properties_.deviceType == vk::PhysicalDeviceType::eCpu; }
    /// In pixels.
    [[nodiscard]] float largest_point() const { return large_points_ ? properties_.limits.pointSizeRange[1] : 1; }
    /// Whether the host can write the device's own memory as cheaply as a staging buffer.
    [[nodiscard]] bool shares_memory() const { return shares_memory_; }
    [[nodiscard]] std::uint64_t allocated() const { return allocated_; }

    /// Calls `use` with the queue, which no other thread touches meanwhile.
    template <class Use>
    auto with_queue(const Use& use) {
        const std::scoped_lock lock(queue_mutex_);
        return use(queue_);
    }
    /// Waits for all submitted work. A lost device counts as idle, so that destructors can call this.
    void wait() noexcept;

    [[nodiscard]] vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& needs, Memory memory) const;
    /// A buffer of at least `bytes`. Small ones are recycled, since some are made in every frame.
    BufferPtr buffer(std::size_t bytes, Memory memory);

private:
    [[nodiscard]] std::unique_ptr<Buffer> make_buffer(std::size_t bytes, Memory memory) const;
    void recycle(std::unique_ptr<Buffer> buffer);

    Instance instance_;
    vk::raii::PhysicalDevice physical_;
    vk::PhysicalDeviceProperties properties_;
    std::uint32_t family_;
    bool float64_;
    bool large_points_ = false;
    bool shares_memory_ = false;
    vk::raii::Device device_ = nullptr;
    vk::raii::Queue queue_ = nullptr;
    vk::raii::PipelineCache pipeline_cache_ = nullptr;
    std::size_t cached_bytes_ = 0;
    std::mutex queue_mutex_;
    std::mutex spare_mutex_;
    std::vector<std::unique_ptr<Buffer>> spare_;
    std::atomic<std::uint64_t> allocated_ = 0;
};

} // namespace epi
