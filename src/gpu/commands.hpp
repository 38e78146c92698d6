// Records and submits the commands of one frame or one transform.
#pragma once

#include "gpu/device.hpp"
#include "gpu/staging_ring.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <vector>

namespace epi {

/// Two compatible forms of one render pass, so that drawing can be interrupted and continued.
struct RenderPass {
    vk::raii::RenderPass opening;  ///< The form that starts a new image.
    vk::raii::RenderPass resuming; ///< The form that loads what has been drawn so far.
};

/// A storage buffer at one of the binding numbers in shaders/interface.h.
struct Binding {
    std::uint32_t index;
    BufferPtr buffer;
};
using Bindings = std::vector<Binding>;

/// Command buffers, together with everything that must stay alive until the device has run them.
///
/// Call begin(), record commands, and call submit(). Call wait() before reading any result. The object can then be used
/// again. Only one thread may use it at a time.
///
/// A driver's watchdog resets a GPU that spends two seconds on one submission. Callers therefore declare the cost of
/// their work with spend(), which splits a long recording into several submissions.
///
/// A recording starts with a barrier. So it may overwrite buffers that an earlier frame in flight on its queue reads.
class Commands {
public:
    explicit Commands(Device& device, QueueUse use = QueueUse::general);
    /// Waits for the device if any submitted commands may still be running.
    ~Commands();
    Commands(const Commands&) = delete;
    Commands& operator=(const Commands&) = delete;

    /// These two give the command buffer that is being recorded. spend() may change which one that is.
    const vk::raii::CommandBuffer* operator->() const { return &command_buffers_[current_]; }
    [[nodiscard]] vk::CommandBuffer handle() const { return *command_buffers_[current_]; }
    [[nodiscard]] Device& device() const { return device_; }

    /// Waits for the previous recording to finish, releases its buffers, and starts a new recording. If `before` is
    /// given, the device waits for it before it writes to a colour attachment.
    void begin(vk::Semaphore before = {});
    /// Declares that the next commands take about `seconds` on a weak GPU. That should not exceed
    /// Device::submission_seconds(). If they do not fit in the current submission, what has been recorded is submitted
    /// first. An open render pass then continues, but pipelines, descriptor sets and other state must be set again.
    void spend(double seconds);
    /// Ends the recording and submits it. If `after` is given, the device signals it when it has finished.
    void submit(vk::Semaphore after = {});
    /// Waits until all that was submitted has run, and makes its downloads readable. It returns at once if there is
    /// nothing to wait for.
    void wait();
    /// These two count from the last begin(). The submission that is being recorded is included.
    [[nodiscard]] std::size_t submissions() const { return current_ + 1; }
    [[nodiscard]] std::size_t dispatches() const { return dispatches_; }

    /// Starts drawing to the whole of `target`, with the opening form of `pass`.
    void begin_pass(const RenderPass& pass, vk::Framebuffer target, vk::Extent2D extent, vk::ClearValue clear);
    /// Ends the render pass. It does nothing if no pass is open.
    void end_pass();
    /// Continues the pass that end_pass() ended, and keeps what was drawn.
    void resume_pass();

    /// Keeps `buffer` alive until the next begin(). The functions below do this for the buffers that they are given.
    void keep(BufferPtr buffer) { used_buffers_.push_back(std::move(buffer)); }
    /// Makes later shaders, transfers and indirect commands wait for all earlier ones, and see what those wrote.
    void barrier() const;
    /// Returns a descriptor set that holds `bindings`. It is valid until the next begin().
    vk::DescriptorSet describe(vk::DescriptorSetLayout layout, const Bindings& bindings);
    /// Binds a pipeline, unless it is bound already.
    void bind_pipeline(vk::PipelineBindPoint point, vk::Pipeline pipeline);
    /// Call this after a library has bound pipelines of its own.
    void forget_pipelines() { bound_pipelines_ = {}; }
    /// Dispatches `groups` workgroups of the bound compute pipeline, and then records a barrier.
    void dispatch(std::uint32_t groups);
    /// Does the same with the numbers of workgroups that `arguments` holds at `offset` bytes.
    void dispatch_indirect(const BufferPtr& arguments, std::size_t offset);
    /// Fills the buffer with zeros. It records no barrier.
    void clear(const BufferPtr& buffer);
    /// Copies the first `bytes` of a buffer. It records no barrier.
    void copy(const BufferPtr& from, const BufferPtr& to, std::size_t bytes);
    /// Copies any part of a buffer. It records no barrier.
    void copy(const BufferPtr& from, const BufferPtr& to, const vk::BufferCopy& region);

    /// Returns a device-local buffer of `count` values, which commands can use after the next barrier().
    /// `fill(std::span<T>)` is called at once. It should write the values in order and not read them. `name` is for
    /// debugging tools.
    template <class T, class Fill>
    BufferPtr upload(std::size_t count, const Fill& fill, const char* name = unnamed_buffer) {
        BufferPtr target =
            device_.buffer(count * sizeof(T), device_.shares_memory() ? Memory::shared : Memory::device, name);
        upload_to<T>(target, count, fill);
        return target;
    }
    /// Works as upload() does, but sets the first `count` values of `target`. If that is mapped, the host writes it at
    /// once, so no other commands may be using it.
    template <class T, class Fill>
    void upload_to(const BufferPtr& target, std::size_t count, const Fill& fill) {
        fill(std::span<T>(static_cast<T*>(start_upload(target, count * sizeof(T))), count));
    }
    /// Returns a device-local copy of `values`, which commands can use after the next barrier().
    template <class T>
    BufferPtr upload(const std::vector<T>& values, const char* name = unnamed_buffer) {
        return upload<T>(values.size(), [&](std::span<T> out) { std::ranges::copy(values, out.begin()); }, name);
    }
    /// Ends a recording that holds only uploads, in place of submit(), and waits until the data is on the device.
    void finish_uploads();
    /// Returns a mapped copy of the first `bytes` of a buffer. The host can read it after wait().
    BufferPtr download(const BufferPtr& from, std::size_t bytes);
    /// Adds to Device::traffic() the bytes that the host reads by other means than download(), such as an image's.
    void count_read_back(std::size_t bytes) const { device_.count_read(bytes); }

    /// Marks the start of a stage, which lasts until the next one starts. A recording starts in the stage "upload".
    /// Debugging tools show the stage as a label, and it is timed if timing is on. `stage` is a string literal.
    void mark(const char* stage);
    /// Names the recordings on a profiler's timeline. `title` is a string literal.
    void set_title(const char* title) { title_ = title; }
    /// Call this before begin(). Timing is always on with a profiler, and always off if the queue has no timestamps.
    void set_timing(bool on) { timing_ = (on || device_.options().profiler) && tick_rate_.valid_bits > 0; }
    /// Returns the seconds that each stage took in the recording that was last waited for. The time of a stage that is
    /// called "whole/part" is also added to "whole".
    [[nodiscard]] const std::map<std::string, double>& stage_seconds() const { return stage_seconds_; }

private:
    /// Returns where the host must write the first `bytes` of `target`. If that is staging memory, it records the copy.
    void* start_upload(const BufferPtr& target, std::size_t bytes);
    void begin_command_buffer();
    void submit_command_buffer(vk::Semaphore after);
    vk::DescriptorSet allocate_descriptor_set(vk::DescriptorSetLayout layout);
    /// Writes the timestamp that follows those of `marks_`.
    void write_timestamp();
    void read_timestamps();

    Device& device_;
    Queue& queue_;
    vk::raii::CommandPool pool_;
    std::vector<vk::raii::CommandBuffer> command_buffers_; ///< One for each submission.
    std::size_t current_ = 0;                              ///< The index of the one that is being recorded.
    std::size_t dispatches_ = 0;
    double recorded_seconds_ = 0;  ///< The declared cost of the current command buffer.
    vk::Semaphore wait_semaphore_; ///< What the next submission waits for. Only the first one waits.
    vk::RenderPassBeginInfo resume_info_;
    bool in_pass_ = false;
    StagingRing staging_;
    vk::raii::QueryPool timestamps_ = nullptr; ///< It is made when timing is first used.
    std::vector<vk::raii::DescriptorPool> descriptor_pools_;
    std::size_t sets_used_ = 0;
    TickRate tick_rate_;
    std::vector<BufferPtr> used_buffers_;
    std::array<vk::Pipeline, 2> bound_pipelines_; ///< For graphics and for compute, in the current command buffer.
    const char* title_ = "commands";
    const char* stage_ = nullptr;    ///< The stage that is being recorded.
    std::vector<const char*> marks_; ///< The stage that starts at each timestamp. One more timestamp ends the last.
    Profiler::Clock::time_point first_submitted_;
    std::map<std::string, double> stage_seconds_;
    bool timing_ = false;
    std::uint64_t running_ = 0; ///< The number of the last submission that has not been waited for, or 0.
    bool complete_ = false;     ///< True once submit() has submitted the whole recording.
};

} // namespace epi
