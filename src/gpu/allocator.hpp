// Makes a device's buffers, as parts of larger blocks of memory.
#pragma once

#include "gpu/buffer.hpp"
#include "gpu/heaps.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace epi {

/// The allocator of one device. Several threads may use it at once.
///
/// When a heap is full, the next suitable one is used. An allocation throws vk::OutOfDeviceMemoryError if none has room
/// within the driver's budget. It throws DeviceError if the device has no suitable memory type at all.
class Allocator {
public:
    struct Setup {
        vk::PhysicalDeviceType device_type = vk::PhysicalDeviceType::eOther;
        bool has_budget = false;             ///< True if the device was opened with VK_EXT_memory_budget.
        std::vector<std::uint32_t> families; ///< The distinct queue families that use the buffers.
    };
    Allocator(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, Setup setup);
    ~Allocator();
    Allocator(const Allocator&) = delete;
    Allocator& operator=(const Allocator&) = delete;

    /// Returns true if the device works in the host's own memory, and the host can map a device-local part of it.
    [[nodiscard]] bool is_unified() const;
    /// Allocates bare memory, as an image needs. allocated() does not count it.
    [[nodiscard]] vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& requirements, Memory kind);
    /// Returns a buffer of at least `bytes`, with undefined contents. Buffers of up to 32 MiB are parts of blocks that
    /// are used again, so it is cheap to ask for them in every frame. `name` is for debugging tools.
    BufferPtr buffer(std::size_t bytes, Memory kind, const char* name = unnamed_buffer);
    /// Makes `target` a Memory::device buffer of at least `bytes`. If it is null, too small or far too large, it is
    /// replaced and its contents are lost.
    void reserve(BufferPtr& target, std::size_t bytes, const char* name = unnamed_buffer);
    /// Gives the blocks that hold no buffer back to the driver. Returns false if there were none.
    bool trim() { return free_unused_blocks(0); }

    /// Returns the bytes in all buffers that are in use.
    [[nodiscard]] std::uint64_t allocated() const { return allocated_; }
    /// Returns how often the driver has been asked for memory.
    [[nodiscard]] std::uint64_t allocations() const { return heaps_.allocations(); }
    /// Estimates the bytes that are still free in the memory that the device reads at full speed, from the budget or
    /// else from the heaps' sizes.
    [[nodiscard]] std::uint64_t room() const;
    /// Finds by trial how many bytes, up to `limit` and to 1 GiB, the device gives in one allocation. Use it after an
    /// allocation has failed, when room() may be wrong. It calls trim().
    [[nodiscard]] std::uint64_t probe_free_bytes(std::uint64_t limit);

private:
    struct Pool;
    struct Block;
    struct Range;

    /// Calls `attempt(type)` for the allowed types that suit `kind`, best first, and returns the first value it gives.
    template <class Attempt>
    auto in_best_type(std::uint32_t allowed_types, Memory kind, const Attempt& attempt);
    /// Returns nothing if the type's heap is full, even without the unused blocks.
    std::optional<vk::raii::DeviceMemory> try_allocate(std::uint32_t type, std::size_t bytes);
    std::optional<Range> take_from_blocks(const Pool& pool, const vk::MemoryRequirements& requirements);
    std::optional<Range> take_from_new_block(const Pool& pool, std::size_t bytes);
    /// Returns the size that the pool's next block should have, if its first buffer has `bytes`.
    [[nodiscard]] std::size_t next_block_size(const Pool& pool, std::size_t bytes);
    void give_back(const Range& range);
    /// Frees unused blocks, old ones first, until they hold at most `kept_bytes`. Returns true if it freed any.
    bool free_unused_blocks(std::size_t kept_bytes);

    const vk::raii::Device& device_;
    Setup setup_;
    Heaps heaps_;
    std::mutex mutex_;                           ///< It guards the blocks. The driver is never called under it.
    std::vector<std::unique_ptr<Block>> blocks_; ///< The oldest block is first.
    std::atomic<std::uint64_t> allocated_ = 0;
};

} // namespace epi
