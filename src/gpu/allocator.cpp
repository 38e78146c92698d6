// Asking a driver for memory is slow, so each buffer is bound to a range of a larger block. The blocks form pools, by
// memory type, by purpose and by the size of their buffers. A small buffer that lives long thus never keeps a block of
// large ones from being freed. A new block is three times as large as its pool was, up to a limit, so a pool soon stops
// growing. A few unused blocks are kept for the next frame. A huge buffer has its own block, and frees it at once.

#include "gpu/allocator.hpp"

#include "base/error.hpp"
#include "gpu/debug_names.hpp"
#include "gpu/free_ranges.hpp"
#include "system/machine.hpp"
#include "system/tuning.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>
#include <span>

namespace epi {
namespace {

/// Buffers start and end at multiples of this. No device's nonCoherentAtomSize is larger.
constexpr std::size_t buffer_granularity = 256;
constexpr std::size_t min_block_bytes = std::size_t{1} << 20;
constexpr std::size_t max_little_block_bytes = std::size_t{1} << 23;
constexpr std::size_t max_block_bytes = std::size_t{1} << 25;
constexpr std::size_t max_unused_bytes = max_block_bytes + 2 * max_little_block_bytes;

/// The name "small" is a macro on Windows.
enum class SizeClass { little, large, huge };

SizeClass size_class_of(std::size_t bytes) {
    if (bytes <= min_block_bytes) return SizeClass::little;
    return bytes <= max_block_bytes ? SizeClass::large : SizeClass::huge;
}

const char* block_name(Memory kind) {
    constexpr std::array names{"device buffers", "shared buffers", "upload buffers", "download buffers"};
    return names.at(static_cast<std::size_t>(kind));
}

std::uint64_t three_quarters_of(std::uint64_t bytes) {
    return bytes / 4 * 3;
}

} // namespace

/// Says which buffers may share a block.
struct Allocator::Pool {
    std::uint32_t type = 0;
    Memory kind = Memory::device;
    SizeClass size_class = SizeClass::little;

    bool operator==(const Pool&) const = default;
};

struct Allocator::Block {
    Pool pool;
    vk::raii::DeviceMemory memory;
    std::span<std::byte> mapped; ///< It is empty for Memory::device.
    FreeRanges ranges;
    std::size_t highest_end = 0; ///< No buffer has ever reached beyond this offset.
};

/// The part of a block that one buffer holds.
struct Allocator::Range {
    Block* block = nullptr;
    std::size_t offset = 0;
    std::size_t bytes = 0;
};

Allocator::Allocator(const vk::raii::PhysicalDevice& physical, const vk::raii::Device& device, Setup setup)
    : device_(device), setup_(std::move(setup)), heaps_(physical, device, setup_.has_budget) {}

Allocator::~Allocator() = default;

bool Allocator::is_unified() const {
    using enum vk::PhysicalDeviceType;
    if (setup_.device_type != eCpu && setup_.device_type != eIntegratedGpu) return false;
    return std::ranges::any_of(heaps_.types_for(Memory::shared), [this](std::uint32_t type) {
        return static_cast<bool>(heaps_.properties_of(type) & vk::MemoryPropertyFlagBits::eDeviceLocal);
    });
}

std::uint64_t Allocator::room() const {
    // All of an integrated GPU's heaps are the same memory, however little of it is called device-local.
    std::set<std::uint32_t> fast_heaps;
    for (const std::uint32_t type : heaps_.types_for(Memory::device))
        if (fast_heaps.empty() || is_unified()) fast_heaps.insert(heaps_.heap_of(type));

    std::uint64_t total = 0;
    std::optional<std::uint64_t> budget;
    for (const std::uint32_t heap : fast_heaps) {
        total += heaps_.size_of(heap);
        if (const auto left = heaps_.budget_left(heap)) budget = budget.value_or(0) + *left;
    }
    if (budget) return *budget;

    // The size that a CPU device reports for its heap means nothing.
    if (setup_.device_type == vk::PhysicalDeviceType::eCpu) total = physical_memory();
    // The rest is left for the desktop.
    const std::uint64_t usable = three_quarters_of(total);
    return usable - std::min(usable, allocated());
}

std::uint64_t Allocator::probe_free_bytes(std::uint64_t limit) {
    constexpr std::uint64_t max_allocation_bytes = std::uint64_t{1} << 30;
    constexpr std::uint32_t any_memory_type = ~0U;
    trim();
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

template <class Attempt>
auto Allocator::in_best_type(std::uint32_t allowed_types, Memory kind, const Attempt& attempt) {
    const auto is_allowed = [allowed_types](std::uint32_t type) { return ((allowed_types >> type) & 1U) != 0; };
    const std::vector<std::uint32_t>& types = heaps_.types_for(kind);
    if (std::ranges::none_of(types, is_allowed))
        throw DeviceError("the device has no suitable kind of memory; try another --device");

    // The first round passes over heaps that are known to be full. An image or another program may have left room
    // since.
    for (const bool asks_full_heaps : {false, true}) {
        if (asks_full_heaps) heaps_.forget_refusals();
        for (const std::uint32_t type : types) {
            if (!is_allowed(type)) continue;
            if (auto result = attempt(type)) return std::move(*result);
        }
    }
    throw vk::OutOfDeviceMemoryError("every heap is full");
}

std::optional<vk::raii::DeviceMemory> Allocator::try_allocate(std::uint32_t type, std::size_t bytes) {
    if (heaps_.has_refused(type, bytes)) return std::nullopt;
    if (auto memory = heaps_.allocate(type, bytes)) return memory;
    if (!trim()) return std::nullopt;
    return heaps_.allocate(type, bytes);
}

vk::raii::DeviceMemory Allocator::allocate(const vk::MemoryRequirements& requirements, Memory kind) {
    return in_best_type(requirements.memoryTypeBits, kind,
                        [&](std::uint32_t type) { return try_allocate(type, requirements.size); });
}

std::optional<Allocator::Range> Allocator::take_from_blocks(const Pool& pool,
                                                            const vk::MemoryRequirements& requirements) {
    const std::scoped_lock lock(mutex_);
    for (const auto& block : blocks_) {
        if (block->pool != pool) continue;
        const std::optional<std::size_t> offset = block->ranges.take(requirements.size, requirements.alignment);
        if (!offset) continue;
        block->highest_end = std::max<std::size_t>(block->highest_end, *offset + requirements.size);
        return Range{.block = block.get(), .offset = *offset, .bytes = requirements.size};
    }
    return std::nullopt;
}

std::size_t Allocator::next_block_size(const Pool& pool, std::size_t bytes) {
    // Where memory is short, a block must not take the room that other pools need.
    constexpr std::uint64_t blocks_in_room = 8;
    const std::size_t affordable = room() / blocks_in_room / buffer_granularity * buffer_granularity;
    const std::size_t largest = pool.size_class == SizeClass::little ? max_little_block_bytes : max_block_bytes;

    const std::scoped_lock lock(mutex_);
    std::size_t pool_bytes = 0;
    for (const auto& block : blocks_)
        if (block->pool == pool) pool_bytes += block->ranges.size();
    // A pool that needs a second block probably serves sizes that vary, so that block leaves room for them to grow.
    constexpr std::size_t growth = 3;
    const std::size_t wanted = pool_bytes == 0 ? min_block_bytes : growth * std::max(pool_bytes, bytes);
    return std::max(bytes, std::min({wanted, largest, affordable}));
}

std::optional<Allocator::Range> Allocator::take_from_new_block(const Pool& pool, std::size_t bytes) {
    if (heaps_.has_refused(pool.type, bytes)) return std::nullopt;
    std::size_t size = next_block_size(pool, bytes);
    // Unused blocks must not add to the peak that huge buffers make.
    if (pool.size_class == SizeClass::huge) free_unused_blocks(max_little_block_bytes);
    std::optional<vk::raii::DeviceMemory> memory = try_allocate(pool.type, size);
    if (!memory && size > bytes) {
        size = bytes;
        memory = try_allocate(pool.type, size);
    }
    if (!memory) return std::nullopt;
    set_debug_name(device_, **memory, block_name(pool.kind));

    std::span<std::byte> mapped;
    if (pool.kind != Memory::device) mapped = {static_cast<std::byte*>(memory->mapMemory(0, VK_WHOLE_SIZE)), size};
    if (pool.kind == Memory::shared) prefer_huge_pages(mapped.data(), size);
    auto block = std::make_unique<Block>(Block{.pool = pool,
                                               .memory = std::move(*memory),
                                               .mapped = mapped,
                                               .ranges = FreeRanges(size),
                                               .highest_end = bytes});
    const Range range{.block = block.get(), .offset = block->ranges.take(bytes, 1).value_or(0), .bytes = bytes};
    const std::scoped_lock lock(mutex_);
    blocks_.push_back(std::move(block));
    return range;
}

BufferPtr Allocator::buffer(std::size_t bytes, Memory kind, const char* name) {
    using enum vk::BufferUsageFlagBits;
    auto made = std::make_unique<Buffer>();
    made->size = aligned_up(std::max<std::size_t>(bytes, 1), buffer_granularity);
    made->kind = kind;
    // With concurrent sharing, a buffer passes between queue families with no transfer of ownership.
    made->handle = device_.createBuffer(
        {.size = made->size,
         .usage = eStorageBuffer | eIndexBuffer | eIndirectBuffer | eTransferSrc | eTransferDst,
         .sharingMode = setup_.families.size() > 1 ? vk::SharingMode::eConcurrent : vk::SharingMode::eExclusive,
         .queueFamilyIndexCount = static_cast<std::uint32_t>(setup_.families.size()),
         .pQueueFamilyIndices = setup_.families.data()});
    set_debug_name(device_, *made->handle, name);

    vk::MemoryRequirements requirements = made->handle.getMemoryRequirements();
    requirements.size = aligned_up(requirements.size, buffer_granularity);
    const Range range = in_best_type(requirements.memoryTypeBits, kind, [&](std::uint32_t type) {
        const Pool pool{.type = type, .kind = kind, .size_class = size_class_of(requirements.size)};
        const std::optional<Range> found = take_from_blocks(pool, requirements);
        return found ? found : take_from_new_block(pool, requirements.size);
    });
    allocated_ += range.bytes;
    BufferPtr buffer(made.release(), [this, range](Buffer* unused) {
        std::default_delete<Buffer>()(unused);
        give_back(range);
    });

    const Block& block = *range.block;
    buffer->memory = *block.memory;
    buffer->offset = range.offset;
    buffer->handle.bindMemory(buffer->memory, buffer->offset);
    if (kind == Memory::device) return buffer;
    buffer->mapped = &block.mapped[range.offset];
    const vk::MemoryPropertyFlags properties = heaps_.properties_of(block.pool.type);
    buffer->coherent = static_cast<bool>(properties & vk::MemoryPropertyFlagBits::eHostCoherent);
    return buffer;
}

void Allocator::reserve(BufferPtr& target, std::size_t bytes, const char* name) {
    // The margins are wide, so that a size that changes from frame to frame seldom needs a new buffer.
    constexpr std::size_t allowed_factor = 16;
    constexpr std::size_t allowed_extra_bytes = 4096;
    constexpr std::size_t max_rounded_bytes = std::size_t{1} << 23;
    const bool fits = target && target->size >= bytes && target->size <= allowed_factor * bytes + allowed_extra_bytes;
    if (!fits) target = buffer(bytes <= max_rounded_bytes ? std::bit_ceil(bytes) : bytes, Memory::device, name);
}

void Allocator::give_back(const Range& range) {
    allocated_ -= range.bytes;
    {
        const std::scoped_lock lock(mutex_);
        range.block->ranges.give_back(range.offset, range.bytes);
        if (!range.block->ranges.all_free()) return;
    }
    free_unused_blocks(max_unused_bytes);
}

bool Allocator::free_unused_blocks(std::size_t kept_bytes) {
    std::vector<std::unique_ptr<Block>> freed;
    {
        const std::scoped_lock lock(mutex_);
        // The newest blocks are kept, because they were made for the sizes that are asked for now.
        for (std::size_t index = blocks_.size(); index-- > 0;) {
            const Block& block = *blocks_[index];
            if (!block.ranges.all_free()) continue;
            // Room for growth that was never needed does not count, or a large new block would be freed in every frame.
            const bool is_kept = block.pool.size_class != SizeClass::huge && block.highest_end <= kept_bytes;
            if (is_kept)
                kept_bytes -= block.highest_end;
            else
                freed.push_back(std::move(blocks_[index]));
        }
        std::erase(blocks_, nullptr);
    }
    if (freed.empty()) return false;
    freed.clear();
    heaps_.forget_refusals();
    return true;
}

} // namespace epi
