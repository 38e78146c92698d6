#pragma once

#include "gpu/device.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <vector>

namespace epi {

/// One render pass in two forms: to start a picture, and to go on with it after a pause.
struct RenderPass {
    vk::raii::RenderPass opening;
    vk::raii::RenderPass resuming;
};

/// A buffer, at one of the bindings that shaders/interface.h names.
struct Binding {
    std::uint32_t index;
    BufferPtr buffer;
};
using Bindings = std::vector<Binding>;

/// A frame's or a transform's commands, with all that must live until the device has run them. Long work goes to the
/// queue in several submissions, since a driver's watchdog resets a GPU that spends two seconds on one.
class Commands {
public:
    explicit Commands(Device& device);
    ~Commands();
    Commands(const Commands&) = delete;
    Commands& operator=(const Commands&) = delete;

    const vk::raii::CommandBuffer* operator->() const { return &buffers_[current_]; }
    [[nodiscard]] vk::CommandBuffer handle() const { return *buffers_[current_]; }
    [[nodiscard]] Device& device() const { return device_; }

    /// Waits for the previous use, then starts recording. `before` is awaited ahead of drawing.
    void begin(vk::Semaphore before = {});
    /// Announces work of about so many seconds on a weak GPU, which should be within Device::submission_seconds().
    /// If what is already recorded leaves no room, that is submitted first, and all bound state is forgotten.
    void spend(double seconds);
    /// `after` is signalled at the end.
    void submit(vk::Semaphore after = {});
    void wait();
    /// Since begin().
    [[nodiscard]] std::size_t submissions() const { return current_ + 1; }
    [[nodiscard]] std::size_t dispatches() const { return dispatches_; }

    void begin_pass(const RenderPass& pass, vk::Framebuffer target, vk::Extent2D extent, vk::ClearValue clear);
    /// For good, or until resume_pass(). Outside a pass it does nothing.
    void end_pass();
    void resume_pass();

    void keep(BufferPtr buffer) { kept_.push_back(std::move(buffer)); }
    /// Makes all earlier writes visible to what follows, the host included.
    void barrier() const;
    vk::DescriptorSet describe(vk::DescriptorSetLayout layout, const Bindings& bindings);
    /// With a barrier after it.
    void dispatch(std::uint32_t groups);
    void clear(const BufferPtr& buffer);
    void copy(const BufferPtr& from, const BufferPtr& to, std::size_t bytes);

    /// A device buffer of `count` values, which `fill` writes in order. It can be used after the next barrier.
    template <class T, class Fill>
    BufferPtr upload(std::size_t count, const Fill& fill) {
        const BufferPtr source =
            device_.buffer(count * sizeof(T), device_.shares_memory() ? Memory::shared : Memory::upload);
        fill(source->view<T>(count));
        return to_device(source, count * sizeof(T));
    }
    template <class T>
    BufferPtr upload(const std::vector<T>& values) {
        return upload<T>(values.size(), [&](std::span<T> out) { std::ranges::copy(values, out.begin()); });
    }
    /// In place of submit(), after nothing but uploads: waits until they are there.
    void finish_uploads();
    /// A mapped copy, which can be read after wait().
    BufferPtr download(const BufferPtr& from, std::size_t bytes);

    /// Charges the device's time since the previous mark to `stage`, while timing is on.
    void mark(const char* stage);
    void set_timing(bool on) { timing_ = on && timestamp_bits_ > 0; }
    /// Seconds by stage, of the use that was last waited for.
    [[nodiscard]] const std::map<std::string, double>& stage_seconds() const { return stage_seconds_; }

private:
    BufferPtr to_device(const BufferPtr& source, std::size_t bytes);
    void open_buffer();
    void send(vk::Semaphore after, vk::Fence fence);
    void read_timestamps();

    Device& device_;
    vk::raii::CommandPool pool_;
    std::vector<vk::raii::CommandBuffer> buffers_;
    std::size_t current_ = 0;
    std::size_t dispatches_ = 0;
    double spent_ = 0;
    vk::Semaphore awaited_;
    vk::RenderPassBeginInfo resumption_;
    bool in_pass_ = false;
    vk::raii::Fence fence_;
    vk::raii::QueryPool timestamps_;
    std::vector<vk::raii::DescriptorPool> descriptors_;
    std::size_t sets_used_ = 0;
    std::uint32_t timestamp_bits_;
    std::vector<BufferPtr> kept_;
    std::vector<const char*> marks_;
    std::map<std::string, double> stage_seconds_;
    bool timing_ = false;
    bool sent_ = false;    ///< some of the commands have gone to the queue
    bool pending_ = false; ///< all have, with the fence
};

} // namespace epi
