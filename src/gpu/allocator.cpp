#include "gpu/allocator.hpp"
#include "base/error.hpp"
#include "system/machine.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

using Property = vk::MemoryPropertyFlagBits;
constexpr std::size_t largest_unbudgeted = std::size_t{1} << 21; // asking the driver takes time
constexpr std::size_t largest_recycled = std::size_t{1} << 23;   // the cells of a 1080p frame
constexpr std::size_t most_spares = 48;
constexpr std::size_t most_spare_bytes = 4 * largest_recycled;

/// The properties that will do, the best first.
std::vector<vk::MemoryPropertyFlags> wishes_for(Memory kind) {
    constexpr auto coherent = Property::eHostVisible | Property::eHostCoherent;
    switch (kind) {
    case Memory::device: return {Property::eDeviceLocal, {}};
    case Memory::shared: return {coherent | Property::eDeviceLocal};
    case Memory::upload: return {coherent};
    // Reading uncached memory is tens of times slower than invalidating a cache.
    default: return {coherent | Property::eHostCached, Property::eHostVisible | Property::eHostCached, coherent};
    }
}

} // namespace

Allocator::Allocator(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, bool has_budget)
    : physical_(physical), device_(device), properties_(physical.getMemoryProperties()), has_budget_(has_budget) {}

std::optional<std::uint32_t> Allocator::type_for(std::uint32_t allowed, Memory kind) const {
    for (const vk::MemoryPropertyFlags wish : wishes_for(kind))
        for (std::uint32_t type = 0; type < properties_.memoryTypeCount; ++type)
            if ((allowed >> type & 1U) != 0 && (properties_.memoryTypes.at(type).propertyFlags & wish) == wish)
                return type;
    return std::nullopt;
}

std::optional<std::uint64_t> Allocator::budget_left(std::uint32_t type) const {
    if (!has_budget_) return std::nullopt;
    using Budget = vk::PhysicalDeviceMemoryBudgetPropertiesEXT;
    const Budget budget = physical_.getMemoryProperties2<vk::PhysicalDeviceMemoryProperties2, Budget>().get<Budget>();
    const std::uint32_t heap = properties_.memoryTypes.at(type).heapIndex;
    if (budget.heapBudget.at(heap) == 0) return std::nullopt;
    return budget.heapBudget.at(heap) - std::min(budget.heapBudget.at(heap), budget.heapUsage.at(heap));
}

std::uint64_t Allocator::room() const {
    const std::uint32_t type = type_for(~0U, Memory::device).value_or(0);
    if (const auto left = budget_left(type)) return *left;
    // A CPU device's heap has a made-up size.
    const std::uint64_t whole = physical_.getProperties().deviceType == vk::PhysicalDeviceType::eCpu
                                    ? physical_memory()
                                    : properties_.memoryHeaps.at(properties_.memoryTypes.at(type).heapIndex).size;
    const std::uint64_t ours = whole / 4 * 3; // the desktop needs some too
    return ours - std::min(ours, allocated());
}

std::uint64_t Allocator::probe_room(std::uint64_t most) {
    constexpr std::uint64_t largest_allocation = std::uint64_t{1} << 30;
    drop_spares();
    for (std::uint64_t bytes = std::min({most, room(), largest_allocation}); bytes > 0; bytes = bytes / 4 * 3) {
        try {
            static_cast<void>(allocate({bytes, 1, ~0U}, Memory::device));
            return bytes;
        } catch (const vk::OutOfDeviceMemoryError&) {
            continue;
        }
    }
    return 0;
}

vk::raii::DeviceMemory Allocator::allocate(const vk::MemoryRequirements& needs, Memory kind) const {
    const auto type = type_for(needs.memoryTypeBits, kind);
    if (!type) throw Error("the device has no suitable kind of memory; try another --device");
    // Past its budget a driver may not refuse, but page the whole desktop to a crawl.
    if (needs.size > largest_unbudgeted && needs.size > budget_left(*type).value_or(UINT64_MAX))
        throw vk::OutOfDeviceMemoryError("the memory budget");
    return device_.allocateMemory({.allocationSize = needs.size, .memoryTypeIndex = *type});
}

std::unique_ptr<Buffer> Allocator::make_buffer(std::size_t bytes, Memory kind) const {
    using enum vk::BufferUsageFlagBits;
    auto buffer = std::make_unique<Buffer>();
    buffer->size = bytes;
    buffer->kind = kind;
    buffer->handle = device_.createBuffer(
        {.size = bytes, .usage = eStorageBuffer | eIndexBuffer | eIndirectBuffer | eTransferSrc | eTransferDst});
    const vk::MemoryRequirements needs = buffer->handle.getMemoryRequirements();
    buffer->memory = allocate(needs, kind);
    buffer->handle.bindMemory(*buffer->memory, 0);
    if (kind == Memory::device) return buffer;
    buffer->mapped = buffer->memory.mapMemory(0, VK_WHOLE_SIZE);
    buffer->coherent = static_cast<bool>(
        properties_.memoryTypes.at(*type_for(needs.memoryTypeBits, kind)).propertyFlags & Property::eHostCoherent);
    if (kind == Memory::shared) prefer_huge_pages(buffer->mapped, bytes);
    return buffer;
}

std::unique_ptr<Buffer> Allocator::take_spare(std::size_t bytes, Memory kind) {
    const std::scoped_lock lock(spare_mutex_);
    const auto fit =
        std::ranges::find_if(spare_, [&](const auto& spare) { return spare->size == bytes && spare->kind == kind; });
    if (fit == spare_.end()) return nullptr;
    std::unique_ptr<Buffer> buffer = std::move(*fit);
    spare_.erase(fit);
    return buffer;
}

BufferPtr Allocator::buffer(std::size_t bytes, Memory kind) {
    if (bytes <= largest_recycled) bytes = std::bit_ceil(std::max<std::size_t>(bytes, 256));
    std::unique_ptr<Buffer> buffer = take_spare(bytes, kind);
    try {
        if (!buffer) buffer = make_buffer(bytes, kind);
    } catch (const vk::OutOfDeviceMemoryError&) {
        drop_spares();
        buffer = make_buffer(bytes, kind);
    }
    allocated_ += bytes;
    return {buffer.release(), [this](Buffer* used) { recycle(std::unique_ptr<Buffer>(used)); }};
}

void Allocator::reserve(BufferPtr& held, std::size_t bytes) {
    if (!held || held->size < bytes || held->size > 16 * bytes + 4096) held = buffer(bytes, Memory::device);
}

void Allocator::recycle(std::unique_ptr<Buffer> buffer) {
    allocated_ -= buffer->size;
    if (buffer->size > largest_recycled) return;
    const std::scoped_lock lock(spare_mutex_);
    std::size_t bytes = buffer->size;
    for (const auto& spare : spare_) bytes += spare->size;
    for (; spare_.size() >= most_spares || bytes > most_spare_bytes; spare_.erase(spare_.begin()))
        bytes -= spare_.front()->size;
    spare_.push_back(std::move(buffer));
}

void Allocator::drop_spares() {
    const std::scoped_lock lock(spare_mutex_);
    spare_.clear();
}

} // namespace epi
