// A Vulkan buffer, and where its memory is. Device::buffer() makes them.
#pragma once

#include "gpu/vulkan.hpp"

#include <memory>
#include <span>

namespace epi {

/// What a buffer's memory is for, which decides its Vulkan memory type.
enum class Memory {
    /// Only the device reads and writes it. It is not mapped.
    device,
    /// The host writes it as it does `upload`, and shaders use it in place. Ask for it only if Device::shares_memory().
    shared,
    /// The host writes it for the device. It may be write-combined, so write it once and in order, and never read it.
    upload,
    /// The host reads it after Commands::wait(). It is cached if the device has any cached memory.
    download,
};

/// A buffer in a part of a block of memory. It can be a storage, index or indirect buffer, and either end of a copy.
struct Buffer {
    vk::raii::Buffer handle = nullptr;
    vk::DeviceMemory memory; ///< The block, which the Allocator owns.
    std::size_t offset = 0;  ///< Where the buffer starts in the block. Offsets in commands do not include this.
    std::size_t size = 0;    ///< The size in bytes, which may be more than was asked for.
    Memory kind = Memory::device;
    void* mapped = nullptr; ///< The host's address of the contents. It is null for Memory::device.
    bool coherent = true;   ///< False if the host's cache must be invalidated before the host reads.

    /// Returns the first `count` values. The buffer must be mapped, and large enough.
    template <class T>
    [[nodiscard]] std::span<T> view(std::size_t count) const {
        return {static_cast<T*>(mapped), count};
    }
};

/// The name that debugging tools show for a buffer that was given none.
inline constexpr const char* unnamed_buffer = "scratch";

/// Buffers are shared, because recorded commands keep them alive. A buffer must not outlive its Device.
using BufferPtr = std::shared_ptr<Buffer>;

} // namespace epi
