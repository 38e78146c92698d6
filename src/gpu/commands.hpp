#pragma once

#include "gpu/device.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <vector>

namespace epi {

/// A command buffer with all that must live until the device has run it.
class Commands {
public:
    explicit Commands(Device& device);
    ~Commands();
    Commands(const Commands&) = delete;
    Commands& operator=(const Commands&) = delete;

    const vk::raii::CommandBuffer* operator->() const { return &buffer_; }
    [[nodiscard]] vk::CommandBuffer handle() const { return *buffer_; }
    [[nodiscard]] Device& device() const { return device_; }

    /// Waits for the previous use, then starts recording.
    void begin();
    /// `before` is awaited ahead of drawing; `after` is signalled at the end.
    void submit(vk::Semaphore before = {}, vk::Semaphore after = {});
    void wait();

    void keep(BufferPtr buffer) { kept_.push_back(std::move(buffer)); }
    /// Makes all earlier writes visible to what follows, the host included.
    void barrier() const;
    /// Binds buffer i to binding i. Null ones are left out.
    vk::DescriptorSet describe(vk::DescriptorSetLayout layout, std::span<const BufferPtr> buffers);
    void copy(const BufferPtr& from, const BufferPtr& to, std::size_t bytes);

    /// A device buffer of `count` values, which `fill` writes. It can be used after the next barrier.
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
    /// A mapped copy, which can be read after wait().
    BufferPtr download(const BufferPtr& from, std::size_t bytes);

    /// Charges the device's time since the previous mark to `stage`, while timing is on.
    void mark(const char* stage);
    void set_timing(bool on) { timing_ = on && timestamp_bits_ > 0; }
    /// Seconds by stage, of the use that was last waited for.
    [[nodiscard]] const std::map<std::string, double>& stage_seconds() const { return stage_seconds_; }

private:
    BufferPtr to_device(const BufferPtr& source, std::size_t bytes);

    Device& device_;
    vk::raii::CommandPool pool_;
    vk::raii::CommandBuffer buffer_;
    vk::raii::Fence fence_;
    vk::raii::QueryPool timestamps_;
    vk::raii::DescriptorPool descriptors_ = nullptr;
    std::uint32_t timestamp_bits_;
    std::vector<BufferPtr> kept_;
    std::vector<const char*> marks_;
    std::map<std::string, double> stage_seconds_;
    bool timing_ = false;
    bool pending_ = false;
};

} // namespace epi
