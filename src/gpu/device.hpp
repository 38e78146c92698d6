#pragma once

#include "gpu/allocator.hpp"
#include "gpu/instance.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

namespace epi {

/// A logical device with one queue, which several threads may share.
class Device {
public:
    /// Opens the best device that the options allow; if that fails, it warns and tries the next.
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
    [[nodiscard]] const DeviceOptions& options() const { return instance_.options(); }
    /// As `epicycles devices` counts.
    [[nodiscard]] std::size_t index() const { return index_; }
    /// Whether the options allow another device after this one.
    [[nodiscard]] bool has_successor() const { return instance_.candidates().back() != index_; }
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
    /// The most work for one submission, in seconds on a weak integrated GPU.
    [[nodiscard]] double submission_seconds() const;
    /// Once it is, only a new Device can do anything.
    [[nodiscard]] bool lost() const { return lost_; }

    /// Calls `use` with the queue, which no other thread touches meanwhile.
    template <class Use>
    auto with_queue(const Use& use) {
        const std::scoped_lock lock(queue_mutex_);
        return use(queue_);
    }
    template <class Call>
    auto noting_loss(const Call& call) {
        try {
            return call();
        } catch (const vk::DeviceLostError&) {
            lost_ = true;
            throw;
        }
    }
    /// Waits for all submitted work. A lost device counts as idle, so that destructors can call this.
    void wait() noexcept;

    [[nodiscard]] Allocator& memory() const { return *allocator_; }
    [[nodiscard]] BufferPtr buffer(std::size_t bytes, Memory kind) const { return allocator_->buffer(bytes, kind); }

private:
    void open(std::size_t index);

    Instance instance_;
    std::size_t index_ = 0;
    vk::raii::PhysicalDevice physical_ = nullptr;
    vk::PhysicalDeviceProperties properties_;
    std::uint32_t family_ = 0;
    bool float64_ = false;
    bool large_points_ = false;
    bool shares_memory_ = false;
    vk::raii::Device device_ = nullptr;
    vk::raii::Queue queue_ = nullptr;
    vk::raii::PipelineCache pipeline_cache_ = nullptr;
    std::size_t cached_bytes_ = 0;
    std::unique_ptr<Allocator> allocator_;
    std::mutex queue_mutex_;
    std::atomic<bool> lost_ = false;
};

} // namespace epi
