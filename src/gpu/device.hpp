// An open Vulkan device, with its queues, its memory and its pipeline cache.
#pragma once

#include "gpu/allocator.hpp"
#include "gpu/debug_names.hpp"
#include "gpu/instance.hpp"
#include "gpu/queue.hpp"
#include "gpu/queue_track.hpp"

#include <atomic>
#include <memory>
#include <thread>

namespace epi {

/// What some commands need from their queue.
enum class QueueUse {
    /// They may draw. Those of one thread all go to the same queue, so they run in order.
    general,
    /// They only compute and copy, and the host waits for them before other commands use their buffers.
    background,
};

/// A logical device. Several threads may share it.
///
/// A window's device has a second queue if the driver offers one, so that other work neither delays the frames nor
/// waits behind a present that blocks. The thread that opens such a device must be the one that draws the window.
class Device {
public:
    /// Opens the best device that the options allow. If that fails, it warns and tries the next one, and the last
    /// one's vk::SystemError is passed on. It also throws what Instance's constructor and Instance::candidates() throw.
    explicit Device(const DeviceOptions& options, const Presentation& presentation = {});
    /// Waits for the queues, and saves the pipeline cache to disk.
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const vk::raii::Device* operator->() const { return &device_; }
    [[nodiscard]] const vk::raii::Device& handle() const { return device_; }
    [[nodiscard]] const vk::raii::Instance& instance() const { return instance_.handle(); }
    [[nodiscard]] const vk::raii::PhysicalDevice& physical() const { return physical_; }
    /// The type of device in these follows DeviceOptions::poses_as.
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
    /// Returns true if shaders may use doubles.
    [[nodiscard]] bool float64() const { return float64_; }
    /// Returns true if DeviceOptions::on_pipeline is set, and the driver has VK_KHR_pipeline_executable_properties.
    [[nodiscard]] bool gives_statistics() const { return gives_statistics_; }
    /// Returns true for a software driver, such as lavapipe or SwiftShader, unless it poses as a GPU.
    [[nodiscard]] bool is_cpu() const { return properties_.deviceType == vk::PhysicalDeviceType::eCpu; }
    /// Returns the largest size of a point primitive, in pixels.
    [[nodiscard]] float largest_point() const { return large_points_ ? properties_.limits.pointSizeRange[1] : 1; }
    /// Returns true if uploads are written straight into the memory that shaders read, with no staging buffer. That
    /// is so on integrated GPUs as well as on CPU devices.
    [[nodiscard]] bool shares_memory() const { return shares_memory_; }
    /// Returns how much work one submission may hold, in estimated seconds on a weak integrated GPU.
    [[nodiscard]] double submission_seconds() const;
    /// Returns true once detect_loss() has seen that the device is lost. Only a new Device can do any work after that.
    [[nodiscard]] bool lost() const { return lost_; }

    /// Returns the totals since the device was opened.
    [[nodiscard]] Traffic traffic() const;
    /// These two add to traffic().
    void count_sent(std::size_t bytes) { bytes_sent_ += bytes; }
    void count_read(std::size_t bytes) { bytes_read_ += bytes; }

    /// Returns the queue that can draw and, for a window, present.
    [[nodiscard]] Queue& main_queue() const { return *main_queue_; }
    /// Returns true if there is a queue for `use` besides the main one.
    [[nodiscard]] bool has_second_queue(QueueUse use) const {
        return second_queue_ && (use == QueueUse::background || second_queue_->draws());
    }
    /// Returns the queue for such commands of the calling thread.
    [[nodiscard]] Queue& queue_for(QueueUse use) const;
    /// Returns how the queue's timestamps count. They have no valid bits if the queue has none.
    [[nodiscard]] TickRate tick_rate(const Queue& queue) const;
    /// Returns the queue's track on the profiler's timeline, or null if there is no profiler.
    [[nodiscard]] QueueTrack* track_of(const Queue& queue) const {
        return (&queue == main_queue_.get() ? main_track_ : second_track_).get();
    }
    /// Submits commands to one of the device's queues, and returns their number. They see the results of all commands
    /// that the host has waited for, on either queue.
    std::uint64_t submit(Queue& queue, const Queue::Submission& submission);
    /// Waits until the submission with this number has run. Throws if the device is lost.
    void wait_for(Queue& queue, std::uint64_t number);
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
    /// Waits for all work that has been submitted so far, while other threads may submit more. A lost device counts as
    /// idle, so that destructors can call this.
    void wait() noexcept;

    [[nodiscard]] Allocator& memory() const { return *allocator_; }
    /// This is short for memory().buffer().
    [[nodiscard]] BufferPtr buffer(std::size_t bytes, Memory kind, const char* name = unnamed_buffer) const {
        return allocator_->buffer(bytes, kind, name);
    }

private:
    void open(std::size_t index);
    /// Gives each queue a track, if there is a profiler.
    void open_tracks(bool calibrated);
    [[nodiscard]] std::string pipeline_cache_name() const;

    Instance instance_;
    std::size_t index_ = 0;
    vk::raii::PhysicalDevice physical_ = nullptr;
    vk::PhysicalDeviceProperties properties_;
    bool float64_ = false;
    bool large_points_ = false;
    bool gives_statistics_ = false;
    bool shares_memory_ = false;
    vk::raii::Device device_ = nullptr;
    std::unique_ptr<Queue> main_queue_;
    std::unique_ptr<Queue> second_queue_; ///< It may be null.
    std::unique_ptr<QueueTrack> main_track_;
    std::unique_ptr<QueueTrack> second_track_;
    std::thread::id opening_thread_ = std::this_thread::get_id();
    vk::raii::PipelineCache pipeline_cache_ = nullptr;
    std::size_t loaded_cache_bytes_ = 0; ///< The size that the pipeline cache had on disk.
    std::unique_ptr<Allocator> allocator_;
    std::atomic<std::uint64_t> waits_ = 0;
    std::atomic<std::uint64_t> bytes_sent_ = 0;
    std::atomic<std::uint64_t> bytes_read_ = 0;
    std::atomic<bool> lost_ = false;
};

} // namespace epi
