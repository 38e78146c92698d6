// Every buffer has its own Vulkan allocation, since the program has few buffers and most of them are large. The size of
// a small buffer is rounded up to a power of two. When its last owner lets go, it waits in a pool for the next request
// of the same size and kind.
#include "gpu/allocator.hpp"
#include "base/error.hpp"
#include "system/machine.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <bit>

namespace epi {
namespace {

using Property = vk::MemoryPropertyFlagBits;

constexpr std::uint32_t any_memory_type = ~0U;
/// Asking the driver for its budget takes time, so allocations up to this size are made without asking.
constexpr std::size_t max_unchecked_bytes = std::size_t{1} << 21;
constexpr std::size_t min_buffer_bytes = 256;
/// This is enough for the splatted cells of a 1080p frame.
constexpr std::size_t max_pooled_buffer_bytes = std::size_t{1} << 23;
constexpr std::size_t max_pooled_buffers = 48;
constexpr std::size_t max_pool_bytes = 4 * max_pooled_buffer_bytes;

/// Returns the sets of memory properties that can serve `kind`, best first.
std::vector<vk::MemoryPropertyFlags> acceptable_properties(Memory kind) {
    constexpr auto coherent = Property::eHostVisible | Property::eHostCoherent;
    switch (kind) {
    case Memory::device: return {Property::eDeviceLocal, {}};
    case Memory::shared: return {coherent | Property::eDeviceLocal};
    case Memory::upload: return {coherent};
    case Memory::download: break;
    }
    // Reading uncached memory is tens of times slower than invalidating a cache.
    return {coherent | Property::eHostCached, Property::eHostVisible | Property::eHostCached, coherent};
}

std::uint64_t three_quarters_of(std::uint64_t bytes) {
    return bytes / 4 * 3;
}

} // namespace

Allocator::Allocator(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, bool has_budget)
    : physical_(physical), device_(device), properties_(physical.getMemoryProperties()), has_budget_(has_budget) {}

bool Allocator::supports(Memory kind) const {
    return find_type(any_memory_type, kind).has_value();
}

std::optional<std::uint32_t> Allocator::find_type(std::uint32_t allowed_types, Memory kind) const {
    for (const vk::MemoryPropertyFlags wanted : acceptable_properties(kind)) {
        for (std::uint32_t type = 0; type < properties_.memoryTypeCount; ++type) {
            const bool allowed = ((allowed_types >> type) & 1U) != 0;
            if (allowed && (properties_.memoryTypes.at(type).propertyFlags & wanted) == wanted) return type;
        }
    }
    return std::nullopt;
}

std::optional<std::uint64_t> Allocator::budget_left(std::uint32_t type) const {
    if (!has_budget_) return std::nullopt;
    using Budgets = vk::PhysicalDeviceMemoryBudgetPropertiesEXT;
    const auto budgets = physical_.getMemoryProperties2<vk::PhysicalDeviceMemoryProperties2, Budgets>().get<Budgets>();
    const std::uint32_t heap = properties_.memoryTypes.at(type).heapIndex;
    const std::uint64_t budget = budgets.heapBudget.at(heap);
    const std::uint64_t used = budgets.heapUsage.at(heap);
    if (budget == 0) return std::nullopt;
    return budget - std::min(budget, used);
}

std::uint64_t Allocator::room() const {
    const std::uint32_t type = find_type(any_memory_type, Memory::device).value_or(0);
    if (const auto left = budget_left(type)) return *left;

    // The size that a CPU device reports for its heap means nothing.
    const bool is_cpu = physical_.getProperties().deviceType == vk::PhysicalDeviceType::eCpu;
    const std::uint32_t heap = properties_.memoryTypes.at(type).heapIndex;
    const std::uint64_t total = is_cpu ? physical_memory() : properties_.memoryHeaps.at(heap).size;
    // The rest is left for the desktop.
    const std::uint64_t usable = three_quarters_of(total);
    return usable - std::min(usable, allocated());
}

std::uint64_t Allocator::probe_free_bytes(std::uint64_t limit) {
    constexpr std::uint64_t max_allocation_bytes = std::uint64_t{1} << 30;
    clear_pool();
    std::uint64_t bytes = std::min({limit, room(), max_allocation_bytes});
    while (bytes > 0) {
        try {
            const vk::raii::DeviceMemory trial =
                allocate({.size = bytes, .alignment = 1, .memoryTypeBits = any_memory_type}, Memory::device);
            return bytes;
        } catch (const vk::OutOfDeviceMemoryError&) {
            bytes = three_quarters_of(bytes);
        }
    }
    return 0;
}

vk::raii::DeviceMemory Allocator::allocate(const vk::MemoryRequirements& requirements, Memory kind) const {
    const auto type = find_type(requirements.memoryTypeBits, kind);
    if (!type) throw DeviceError("the device has no suitable kind of memory; try another --device");
    // A driver may accept an allocation beyond its budget and start paging, which makes the whole desktop slow.
    if (requirements.size > max_unchecked_bytes) {
        const std::optional<std::uint64_t> left = budget_left(*type);
        if (left && requirements.size > *left) throw vk::OutOfDeviceMemoryError("the memory budget");
    }
    return device_.allocateMemory({.allocationSize = requirements.size, .memoryTypeIndex = *type});
}

std::unique_ptr<Buffer> Allocator::make_buffer(std::size_t bytes, Memory kind) const {
    using enum vk::BufferUsageFlagBits;
    auto buffer = std::make_unique<Buffer>();
    buffer->size = bytes;
    buffer->kind = kind;
    buffer->handle = device_.createBuffer(
        {.size = bytes, .usage = eStorageBuffer | eIndexBuffer | eIndirectBuffer | eTransferSrc | eTransferDst});
    const vk::MemoryRequirements requirements = buffer->handle.getMemoryRequirements();
    buffer->memory = allocate(requirements, kind);
    buffer->handle.bindMemory(*buffer->memory, 0);
    if (kind == Memory::device) return buffer;

    buffer->mapped = buffer->memory.mapMemory(0, VK_WHOLE_SIZE);
    const std::uint32_t type = *find_type(requirements.memoryTypeBits, kind);
    buffer->coherent = static_cast<bool>(properties_.memoryTypes.at(type).propertyFlags & Property::eHostCoherent);
    if (kind == Memory::shared) prefer_huge_pages(buffer->mapped, bytes);
    return buffer;
}

std::unique_ptr<Buffer> Allocator::take_from_pool(std::size_t bytes, Memory kind) {
    const std::scoped_lock lock(pool_mutex_);
    const auto match =
        std::ranges::find_if(pool_, [&](const auto& pooled) { return pooled->size == bytes && pooled->kind == kind; });
    if (match == pool_.end()) return nullptr;
    std::unique_ptr<Buffer> buffer = std::move(*match);
    pool_.erase(match);
    return buffer;
}

BufferPtr Allocator::buffer(std::size_t bytes, Memory kind) {
    if (bytes <= max_pooled_buffer_bytes) bytes = std::bit_ceil(std::max(bytes, min_buffer_bytes));
    std::unique_ptr<Buffer> buffer = take_from_pool(bytes, kind);
    try {
        if (!buffer) buffer = make_buffer(bytes, kind);
    } catch (const vk::OutOfDeviceMemoryError&) {
        clear_pool();
        buffer = make_buffer(bytes, kind);
    }
    allocated_ += bytes;
    const auto deleter = [this](Buffer* unused) { release(std::unique_ptr<Buffer>(unused)); };
    return {buffer.release(), deleter};
}

void Allocator::reserve(BufferPtr& target, std::size_t bytes) {
    // The margin is wide, so that a size that changes from frame to frame seldom causes an allocation.
    constexpr std::size_t allowed_factor = 16;
    constexpr std::size_t allowed_extra_bytes = 4096;
    const bool fits = target && target->size >= bytes && target->size <= allowed_factor * bytes + allowed_extra_bytes;
    if (!fits) target = buffer(bytes, Memory::device);
}

void Allocator::release(std::unique_ptr<Buffer> buffer) {
    allocated_ -= buffer->size;
    if (buffer->size > max_pooled_buffer_bytes) return;

    const std::scoped_lock lock(pool_mutex_);
    std::size_t pool_bytes = buffer->size;
    for (const auto& pooled : pool_) pool_bytes += pooled->size;
    while (pool_.size() >= max_pooled_buffers || pool_bytes > max_pool_bytes) {
        pool_bytes -= pool_.front()->size;
        pool_.erase(pool_.begin());
    }
    pool_.push_back(std::move(buffer));
}

void Allocator::clear_pool() {
    const std::scoped_lock lock(pool_mutex_);
    pool_.clear();
}

} // namespace epi
