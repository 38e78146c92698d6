#pragma once

#include "gpu/buffer.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <vector>

namespace epi {

/// A device's memory. What does not fit, by the driver's budget or its refusal, is a vk::OutOfDeviceMemoryError.
class Allocator {
public:
    Allocator(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, bool has_budget);

    [[nodiscard]] bool offers(Memory kind) const { return type_for(~0U, kind).has_value(); }
    [[nodiscard]] vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& needs, Memory kind) const;
    /// A buffer of at least `bytes`. Small ones are recycled, since some are made in every frame.
    BufferPtr buffer(std::size_t bytes, Memory kind);

    /// For what is needed in every frame: replaces the buffer if it is too small, or far too large.
    void reserve(BufferPtr& held, std::size_t bytes);

    /// In the buffers that are in use.
    [[nodiscard]] std::uint64_t allocated() const { return allocated_; }
    /// How much more of the device's own memory there should be: by the budget, or else by the heap's size.
    [[nodiscard]] std::uint64_t room() const;
    /// After a refusal: how much, up to `most`, the device really does give.
    [[nodiscard]] std::uint64_t probe_room(std::uint64_t most);

private:
    [[nodiscard]] std::optional<std::uint32_t> type_for(std::uint32_t allowed, Memory kind) const;
    [[nodiscard]] std::optional<std::uint64_t> budget_left(std::uint32_t type) const;
    [[nodiscard]] std::unique_ptr<Buffer> make_buffer(std::size_t bytes, Memory kind) const;
    std::unique_ptr<Buffer> take_spare(std::size_t bytes, Memory kind);
    void recycle(std::unique_ptr<Buffer> buffer);
    void drop_spares();

    const vk::raii::PhysicalDevice& physical_;
    const vk::raii::Device& device_;
    vk::PhysicalDeviceMemoryProperties properties_;
    bool has_budget_;
    std::mutex spare_mutex_;
    std::vector<std::unique_ptr<Buffer>> spare_;
    std::atomic<std::uint64_t> allocated_ = 0;
};

} // namespace epi
