// Tests the device's radix sort and its twin against the standard library's stable sort.

#include "draw/sort_entries.hpp"
#include "stages/radix_sort.hpp"
#include "support/testing.hpp"

#include <algorithm>
#include <random>

namespace epi::test {
namespace {

TEST_CASE("radix_sort: both sorts are stable, and leave out the dropped entries") {
    constexpr std::uint32_t key_bits = 24;
    constexpr std::size_t most_entries = 20'000;
    const Gpu gpu(discrete_options());
    const auto device = gpu->device();
    Kernels kernels(*device, 128);
    gpu::SortBuffers buffers;
    std::mt19937 random(1);
    for (const std::uint32_t count : {0U, 1U, 128U, 641U, 20'000U}) {
        CAPTURE(count);
        // Few values of each digit occur, so that many keys are equal.
        std::vector<SortEntry> entries;
        for (std::uint32_t index = 0; index < count; ++index) {
            const auto key = static_cast<std::uint32_t>(random() & 0x8381C1U);
            entries.push_back({.key = index % 7 == 3 ? shader::dropped_sort_key : key, .value = index});
        }
        std::vector<SortEntry> expected = entries;
        std::erase_if(expected, [](const SortEntry& entry) { return entry.key == shader::dropped_sort_key; });
        std::ranges::stable_sort(expected, {}, &SortEntry::key);
        const auto is_expected = [&](std::span<const SortEntry> found) {
            return std::ranges::equal(found, expected, {}, &SortEntry::value, &SortEntry::value);
        };

        Commands commands(*device);
        commands.begin();
        buffers.entries = commands.upload(entries);
        buffers.scratch = device->buffer(count * sizeof(SortEntry), Memory::device);
        buffers.counts = commands.upload(std::vector<std::uint32_t>{count, 0});
        commands.barrier();
        gpu::radix_sort(commands, kernels, buffers, most_entries, key_bits);
        const BufferPtr sorted = commands.download(buffers.entries, count * sizeof(SortEntry));
        const BufferPtr counts = commands.download(buffers.counts, 2 * sizeof(std::uint32_t));
        commands.submit();
        commands.wait();
        REQUIRE(counts->view<std::uint32_t>(2)[1] == expected.size());
        CHECK(is_expected(sorted->view<SortEntry>(expected.size())));

        cpu::radix_sort(entries, key_bits);
        CHECK(is_expected(entries));
    }
}

} // namespace

} // namespace epi::test
