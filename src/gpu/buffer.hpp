#pragma once

#include "gpu/vulkan.hpp"

#include <memory>
#include <span>

namespace epi {

enum class Memory {
    device,   ///< not mapped
    shared,   ///< the device's own, and mapped; only where Device::shares_memory()
    upload,   ///< perhaps write-combined: write it once and in order, and never read it
    download, ///< cached if at all possible; Commands::wait() makes it readable
};

struct Buffer {
    vk::raii::DeviceMemory memory = nullptr;
    vk::raii::Buffer handle = nullptr;
    std::size_t size = 0;
    Memory kind = Memory::device;
    void* mapped = nullptr;
    bool coherent = true;

    template <class T>
    [[nodiscard]] std::span<T> view(std::size_t count) const {
        return {static_cast<T*>(mapped), count};
    }
};

using BufferPtr = std::shared_ptr<Buffer>;

} // namespace epi
