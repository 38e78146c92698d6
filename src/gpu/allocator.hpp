// Allocates a device's memory and buffers, within the driver's budget.
#pragma once

#include "gpu/buffer.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <vector>

namespace epi {

/// The allocator of one device. Several threads may use it at once.
///
/// An allocation throws vk::OutOfDeviceMemoryError if the driver refuses it or if it would exceed the driver's budget.
/// It throws DeviceError if the device has no suitable memory type at all.
class Allocator {
public:
    /// `has_budget` says whether the device was opened with VK_EXT_memory_budget.
    Allocator(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, bool has_budget);

    /// Returns true if the device has a memory type for `kind`.
    [[nodiscard]] bool supports(Memory kind) const;
    /// Allocates bare memory, as an image needs. allocated() does not count it.
    [[nodiscard]] vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& requirements, Memory kind) const;
    /// Returns a buffer of at least `bytes`, with undefined contents. Small buffers come from a pool, so it is cheap to
    /// ask for them in every frame.
    BufferPtr buffer(std::size_t bytes, Memory kind);
    /// Makes `target` a Memory::device buffer of at least `bytes`. If it is null, too small or far too large, it is
    /// replaced and its contents are lost.
    void reserve(BufferPtr& target, std::size_t bytes);

    /// Returns the bytes in all buffers that are in use.
    [[nodiscard]] std::uint64_t allocated() const { return allocated_; }
    /// Estimates the bytes of device-local memory that are still free, from the budget or else from the heap's size.
    [[nodiscard]] std::uint64_t room() const;
    /// Finds by trial how many bytes, up to `limit` and to 1 GiB, the device gives in one allocation. Use it after an
    /// allocation has failed, when room() may be wrong. It empties the pool.
    [[nodiscard]] std::uint64_t probe_free_bytes(std::uint64_t limit);

private:
    /// Returns the best memory type for `kind`. Bit i of `allowed_types` allows type i.
    [[nodiscard]] std::optional<std::uint32_t> find_type(std::uint32_t allowed_types, Memory kind) const;
    /// Returns the bytes left in the budget of the type's heap, or nothing if the driver gives no budget.
    [[nodiscard]] std::optional<std::uint64_t> budget_left(std::uint32_t type) const;
    [[nodiscard]] std::unique_ptr<Buffer> make_buffer(std::size_t bytes, Memory kind) const;
    /// Returns null if the pool has no buffer of exactly this size and kind.
    std::unique_ptr<Buffer> take_from_pool(std::size_t bytes, Memory kind);
    /// Takes back a buffer that is no longer used, and either pools or frees it.
    void release(std::unique_ptr<Buffer> buffer);
    void clear_pool();

    const vk::raii::PhysicalDevice& physical_;
    const vk::raii::Device& device_;
    vk::PhysicalDeviceMemoryProperties properties_;
    bool has_budget_;
    std::mutex pool_mutex_;
    std::vector<std::unique_ptr<Buffer>> pool_; ///< The unused buffers, oldest first.
    std::atomic<std::uint64_t> allocated_ = 0;
};

} // namespace epi
