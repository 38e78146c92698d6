#include "gpu/heaps.hpp"

#include <algorithm>

namespace epi {
namespace {

/// Returns the sets of memory properties that can serve `kind`, best first.
std::vector<vk::MemoryPropertyFlags> acceptable_properties(Memory kind) {
    using enum vk::MemoryPropertyFlagBits;
    constexpr auto coherent = eHostVisible | eHostCoherent;
    switch (kind) {
    case Memory::device: return {eDeviceLocal, {}};
    case Memory::shared: return {coherent | eDeviceLocal, coherent};
    case Memory::upload: return {coherent};
    case Memory::download: break;
    }
    // Reading uncached memory is tens of times slower than invalidating a cache.
    return {coherent | eHostCached, eHostVisible | eHostCached, coherent};
}

std::vector<std::uint32_t> acceptable_types(const vk::PhysicalDeviceMemoryProperties& memory, Memory kind) {
    using enum vk::MemoryPropertyFlagBits;
    // Types with any other property, such as protected memory, need a feature that the device is opened without.
    constexpr auto ordinary = eDeviceLocal | eHostVisible | eHostCoherent | eHostCached;
    std::vector<std::uint32_t> types;
    for (const vk::MemoryPropertyFlags wanted : acceptable_properties(kind)) {
        for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
            const vk::MemoryPropertyFlags flags = memory.memoryTypes.at(type).propertyFlags;
            const bool suits = (flags & wanted) == wanted && (flags & ordinary) == flags;
            if (suits && std::ranges::count(types, type) == 0) types.push_back(type);
        }
    }
    return types;
}

} // namespace

Heaps::Heaps(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, bool has_budget)
    : physical_(physical), device_(device), properties_(physical.getMemoryProperties()), has_budget_(has_budget) {
    for (const Memory kind : {Memory::device, Memory::shared, Memory::upload, Memory::download})
        types_.push_back(acceptable_types(properties_, kind));
    forget_refusals();
}

std::optional<std::uint64_t> Heaps::budget_left(std::uint32_t heap) const {
    if (!has_budget_) return std::nullopt;
    using Budgets = vk::PhysicalDeviceMemoryBudgetPropertiesEXT;
    const auto budgets = physical_.getMemoryProperties2<vk::PhysicalDeviceMemoryProperties2, Budgets>().get<Budgets>();
    const std::uint64_t budget = budgets.heapBudget.at(heap);
    const std::uint64_t used = budgets.heapUsage.at(heap);
    if (budget == 0) return std::nullopt;
    return budget - std::min(budget, used);
}

bool Heaps::may_fit(std::uint32_t heap, std::uint64_t bytes) const {
    if (bytes > size_of(heap)) return false;
    // The program can do nothing without its small buffers, so they are left to the driver.
    constexpr std::uint64_t max_unchecked_bytes = std::uint64_t{1} << 21;
    if (bytes <= max_unchecked_bytes) return true;
    // A driver may accept an allocation beyond its budget and start paging, which makes the whole desktop slow.
    return bytes <= budget_left(heap).value_or(bytes);
}

std::optional<vk::raii::DeviceMemory> Heaps::allocate(std::uint32_t type, std::uint64_t bytes) {
    const std::uint32_t heap = heap_of(type);
    const auto refuse = [&] {
        least_refused_.at(heap) = std::min(least_refused_.at(heap).load(), bytes);
        return std::nullopt;
    };
    if (!may_fit(heap, bytes)) return refuse();
    ++allocations_;
    try {
        return device_.allocateMemory({.allocationSize = bytes, .memoryTypeIndex = type});
    } catch (const vk::OutOfDeviceMemoryError&) {
        return refuse();
    }
}

void Heaps::forget_refusals() {
    for (std::atomic<std::uint64_t>& bytes : least_refused_) bytes = UINT64_MAX;
}

} // namespace epi
