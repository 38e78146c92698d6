// An open Vulkan device, with its queue, its memory and its pipeline cache.
#pragma once

#include "gpu/allocator.hpp"
#include "gpu/instance.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

namespace epi {

/// A logical device with one queue. Several threads may share it.
class Device {
public:
    /// Opens the best device that the options allow. If that fails, it warns and tries the next one, and the last
    /// one's vk::SystemError is passed on. It also throws what Instance's constructor and Instance::candidates() throw.
    explicit Device(const DeviceOptions& options, const Presentation& presentation = {});
    /// Waits for the queue, and saves the pipeline cache to disk.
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
    /// Returns the device's number in the list that `epicycles devices` prints.
    [[nodiscard]] std::size_t index() const { return index_; }
    /// Returns true if the options allow another device to be tried after this one.
    [[nodiscard]] bool has_fallback() const { return instance_.candidates().back() != index_; }
    [[nodiscard]] std::string name() const { return properties_.deviceName.data(); }
    /// Returns a string that identifies the device's model and its driver, for use in the names of cache files.
    [[nodiscard]] std::string fingerprint() const;
    /// Returns the index of the queue's family.
    [[nodiscard]] std::uint32_t family() const { return family_; }
    /// Returns true if shaders may use doubles.
    [[nodiscard]] bool float64() const { return float64_; }
    /// Returns true for a software driver, such as lavapipe or SwiftShader.
    [[nodiscard]] bool is_cpu() const { return properties_.deviceType == vk::PhysicalDeviceType::eCpu; }
    /// Returns the largest size of a point primitive, in pixels.
    [[nodiscard]] float largest_point() const { return large_points_ ? properties_.limits.pointSizeRange[1] : 1; }
    /// Returns true if uploads are written straight into device-local memory, with no staging buffer.
    [[nodiscard]] bool shares_memory() const { return shares_memory_; }
    /// Returns how much work one submission may hold, in estimated seconds on a weak integrated GPU.
    [[nodiscard]] double submission_seconds() const;
    /// Returns true once detect_loss() has seen that the device is lost. Only a new Device can do any work after that.
    [[nodiscard]] bool lost() const { return lost_; }

    /// Returns `use(queue)`. No other thread uses the queue during the call.
    template <class Use>
    auto with_queue(const Use& use) {
        const std::scoped_lock lock(queue_mutex_);
        return use(queue_);
    }
    /// Returns `call()`. If that throws vk::DeviceLostError, the device is marked as lost and the error is passed on.
    template <class Call>
    auto detect_loss(const Call& call) {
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
    /// This is short for memory().buffer().
    [[nodiscard]] BufferPtr buffer(std::size_t bytes, Memory kind) const { return allocator_->buffer(bytes, kind); }

private:
    void open(std::size_t index);
    [[nodiscard]] std::string pipeline_cache_name() const;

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
    std::size_t loaded_cache_bytes_ = 0; ///< The size that the pipeline cache had on disk.
    std::unique_ptr<Allocator> allocator_;
    std::mutex queue_mutex_;
    std::atomic<bool> lost_ = false;
};

} // namespace epi
