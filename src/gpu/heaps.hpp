// Chooses among a device's memory types, and allocates from their heaps within the driver's budget.
#pragma once

#include "gpu/buffer.hpp"

#include <array>
#include <atomic>
#include <optional>
#include <vector>

namespace epi {

/// The memory heaps of one device. Several threads may use this at once.
class Heaps {
public:
    /// `has_budget` says whether the device was opened with VK_EXT_memory_budget.
    Heaps(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, bool has_budget);

    /// Returns the memory types that can serve `kind`, best first.
    [[nodiscard]] const std::vector<std::uint32_t>& types_for(Memory kind) const {
        return types_.at(static_cast<std::size_t>(kind));
    }
    [[nodiscard]] vk::MemoryPropertyFlags properties_of(std::uint32_t type) const {
        return properties_.memoryTypes.at(type).propertyFlags;
    }
    [[nodiscard]] std::uint32_t heap_of(std::uint32_t type) const { return properties_.memoryTypes.at(type).heapIndex; }
    [[nodiscard]] std::uint64_t size_of(std::uint32_t heap) const { return properties_.memoryHeaps.at(heap).size; }
    /// Returns the bytes left in the heap's budget, or nothing if the driver gives no budget.
    [[nodiscard]] std::optional<std::uint64_t> budget_left(std::uint32_t heap) const;

    /// Returns new memory, or nothing if the driver refuses it or if it would exceed the heap's budget.
    std::optional<vk::raii::DeviceMemory> allocate(std::uint32_t type, std::uint64_t bytes);
    /// Returns true if the type's heap has refused so many bytes, or fewer, since forget_refusals().
    [[nodiscard]] bool has_refused(std::uint32_t type, std::uint64_t bytes) const {
        return bytes >= least_refused_.at(heap_of(type));
    }
    void forget_refusals();
    /// Returns how often the driver has been asked for memory.
    [[nodiscard]] std::uint64_t allocations() const { return allocations_; }

private:
    [[nodiscard]] bool may_fit(std::uint32_t heap, std::uint64_t bytes) const;

    const vk::raii::PhysicalDevice& physical_;
    const vk::raii::Device& device_;
    vk::PhysicalDeviceMemoryProperties properties_;
    bool has_budget_;
    std::vector<std::vector<std::uint32_t>> types_; ///< One list for each kind of Memory.
    std::array<std::atomic<std::uint64_t>, VK_MAX_MEMORY_HEAPS> least_refused_{};
    std::atomic<std::uint64_t> allocations_ = 0;
};

} // namespace epi
