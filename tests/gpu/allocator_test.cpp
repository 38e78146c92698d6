// Tests how buffers share blocks of memory, and how uploads reach them.

#include "gpu/commands.hpp"
#include "gpu/free_ranges.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <random>

namespace epi::test {
namespace {

TEST_CASE("Free ranges never overlap and join up again") {
    constexpr std::size_t size = 4096;
    FreeRanges ranges(size);
    std::vector<bool> in_use(size);
    std::vector<std::pair<std::size_t, std::size_t>> taken;
    std::mt19937 random(1);
    const auto give_back_one = [&] {
        std::swap(taken[random() % taken.size()], taken.back());
        const auto [offset, bytes] = taken.back();
        taken.pop_back();
        ranges.give_back(offset, bytes);
        for (std::size_t at = offset; at < offset + bytes; ++at) in_use[at] = false;
    };
    for (int step = 0; step < 2000; ++step) {
        const std::size_t bytes = 1 + random() % 300;
        const std::size_t alignment = std::size_t{1} << (random() % 7);
        const std::optional<std::size_t> offset = ranges.take(bytes, alignment);
        if (!offset) {
            give_back_one();
            continue;
        }
        ensure(*offset % alignment == 0 && *offset + bytes <= size);
        for (std::size_t at = *offset; at < *offset + bytes; ++at) {
            ensure(!in_use[at]);
            in_use[at] = true;
        }
        taken.emplace_back(*offset, bytes);
    }
    CHECK(!ranges.all_free());
    while (!taken.empty()) give_back_one();
    CHECK(ranges.all_free());
    CHECK(ranges.take(size, 1) == std::size_t{0});
}

/// One of several frames in flight. It uploads runs of consecutive numbers, and reads them back.
struct UploadingFrame {
    explicit UploadingFrame(Device& device) : commands(device) {}

    void submit(const std::vector<std::size_t>& counts, std::uint32_t first_value) {
        commands.begin();
        std::vector<BufferPtr> uploads;
        for (const std::size_t count : counts) {
            std::vector<std::uint32_t>& values = sent.emplace_back(count);
            std::iota(values.begin(), values.end(), first_value + static_cast<std::uint32_t>(count));
            uploads.push_back(commands.upload(values));
        }
        for (std::size_t i = 0; i < counts.size(); ++i)
            copies.push_back(commands.download(uploads[i], counts[i] * sizeof(std::uint32_t)));
        commands.submit();
    }
    void check() {
        commands.wait();
        for (std::size_t i = 0; i < sent.size(); ++i)
            ensure(std::ranges::equal(copies[i]->view<std::uint32_t>(sent[i].size()), sent[i]));
        sent.clear();
        copies.clear();
    }

    Commands commands;
    std::vector<std::vector<std::uint32_t>> sent;
    std::vector<BufferPtr> copies;
};

TEST_CASE("Uploads of varying sizes arrive whole and seldom allocate and steady ones never do") {
    const Gpu gpu(GENERATE(EngineOptions{}, discrete_options(), integrated_options()));
    Device& device = *gpu->device();
    std::deque<UploadingFrame> in_flight;
    for (int slot = 0; slot < 3; ++slot) in_flight.emplace_back(device);
    const auto allocations_in = [&](std::uint32_t frames, const auto& counts) {
        const Traffic before = device.traffic();
        for (std::uint32_t frame = 0; frame < frames; ++frame) {
            UploadingFrame& slot = in_flight[frame % in_flight.size()];
            slot.check();
            slot.submit(counts(), frame);
        }
        return (device.traffic() - before).allocations;
    };
    std::mt19937 random(2);
    const auto varying = [&] {
        return std::vector<std::size_t>{random() % 99, 0, random() % 50'000, random() % 700'000};
    };
    const auto steady = [] { return std::vector<std::size_t>{7, 30'000, 600'000}; };
    CHECK(allocations_in(30, varying) > 0);
    CHECK(allocations_in(60, varying) <= 6);
    allocations_in(9, steady);
    CHECK(allocations_in(30, steady) == 0);
    for (UploadingFrame& slot : in_flight) slot.check();
}

TEST_CASE("Uploads are written directly on an integrated GPU and staged on a discrete one") {
    const GpuKind kind = GENERATE(GpuKind::integrated, GpuKind::discrete);
    const Gpu gpu({.device = {.poses_as = kind}});
    Device& device = *gpu->device();
    CHECK(!device.is_cpu());
    Commands commands(device);
    commands.begin();
    const BufferPtr buffer = commands.upload(std::vector<std::uint32_t>(100));
    commands.finish_uploads();
    CHECK((buffer->mapped != nullptr) == (kind == GpuKind::integrated));
    CHECK(device.traffic().submissions == (kind == GpuKind::integrated ? 0 : 1));
}

TEST_CASE("A device counts its submissions and waits and bytes") {
    const Gpu gpu(discrete_options());
    Device& device = *gpu->device();
    Commands commands(device);
    commands.begin();
    commands.download(commands.upload(std::vector<std::uint32_t>(100)), 40);
    commands.count_read_back(2);
    commands.spend(device.submission_seconds());
    commands.spend(device.submission_seconds());
    commands.submit();
    commands.wait();
    commands.wait();
    const Traffic traffic = device.traffic();
    CHECK(traffic.submissions == 2);
    CHECK(traffic.waits == 1);
    CHECK(traffic.bytes_sent == 400);
    CHECK(traffic.bytes_read == 42);
}

TEST_CASE("Unused blocks are kept for later buffers but a huge buffer's memory is freed at once") {
    const Gpu gpu;
    Allocator& memory = gpu->device()->memory();
    const auto allocations_for = [&](std::size_t bytes) {
        const std::uint64_t before = memory.allocations();
        memory.buffer(bytes, Memory::device);
        return memory.allocations() - before;
    };
    CHECK(allocations_for(5'000'000) == 1);
    CHECK(allocations_for(4'000'000) == 0);
    CHECK(memory.trim());
    CHECK(allocations_for(40'000'000) == 1);
    CHECK(!memory.trim());
    CHECK(memory.allocated() == 0);
}

} // namespace

} // namespace epi::test
