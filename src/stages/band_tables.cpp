// This is step 2 in stages/planning/band_layout.hpp. For a side with middle frequency m and amplitude A, entry j of a
// table of M entries is
//
//     the sum over the side's terms of (c_k / A) band_gain((k - m) / M) exp(2 pi i (k - m) j / M).
//
// That is an inverse DFT. So each term is scaled and put into bin k - m of an otherwise empty spectrum, and one FFT
// gives the whole table. A is the sum of the radii times the largest gain, so no entry's magnitude exceeds 1, and 16
// bits for each part are enough. That keeps the tables small, which matters because a frame reads from all of them.
//
// The CPU uses its ordinary forward FFT, with the bins negated. The device runs radix-2 steps of decimation in time on
// a whole batch of interleaved tables. Its last step packs the entries, so they are never read back.
#include "stages/band_tables.hpp"
#include "draw/display_list.hpp"
#include "series/native_fft.hpp"
#include "system/memory.hpp"

namespace epi {
namespace {

/// A fast band_gain(). The function is so smooth that linear interpolation in a short table gives about seven digits.
class GainTable {
public:
    GainTable() : table_(steps + 2) {
        for (std::size_t step = 0; step < table_.size(); ++step)
            table_[step] = band_gain(max_table_frequency * static_cast<double>(step) / steps);
    }
    [[nodiscard]] double operator()(double frequency) const {
        const double position = std::abs(frequency) / max_table_frequency * steps;
        const auto step = static_cast<std::size_t>(position);
        const double fraction = position - static_cast<double>(step);
        return table_[step] + (table_[step + 1] - table_[step]) * fraction;
    }

private:
    static constexpr std::size_t steps = 1024;
    std::vector<double> table_;
};

/// Gives the spectra whose inverse transforms are the tables.
struct SideSpectra {
    const Series& series;
    const BandLayout& layout;
    double extent;
    GainTable gains;

    /// Calls `add(table, bin, value)` for each term of the batch. `table` counts within the batch, and `bin` is k - m,
    /// which may be negative. Two terms may share a bin. Different tables are handled on different threads.
    template <class Add>
    void for_each_term(const BandLayout::Batch& batch, const Add& add) const {
        const double cycles_per_bin = std::ldexp(1.0, -batch.bits);
        const std::size_t tables_per_task = std::max<std::size_t>(1, light_grain >> batch.bits);
        parallel_each(batch.sides.size(), tables_per_task, [&](std::size_t table) {
            const std::uint32_t side_index = batch.sides[table];
            const shader::Side& side = layout.sides[side_index];
            const bool is_negative_side = side_index % 2 != 0;
            for (const Term& term : layout.bands[side_index / 2].terms_in(series)) {
                if ((term.frequency < 0) != is_negative_side) continue;
                const std::int64_t bin = std::int64_t{term.frequency} - side.frequency;
                const double gain = gains(static_cast<double>(bin) * cycles_per_bin);
                add(table, bin, term.coefficient / extent * (gain / side.amplitude));
            }
        });
    }
};

std::uint32_t pack_table_entry(Point value) {
    const auto to_half = [](double part) -> std::uint32_t {
        return static_cast<std::uint16_t>(std::lrint(table_entry_scale * std::clamp(part, -1.0, 1.0)));
    };
    return to_half(value.real()) | (to_half(value.imag()) << 16U);
}

} // namespace

std::vector<std::uint32_t> cpu::band_tables(const Series& series, const BandLayout& layout, double extent,
                                            const Cancellation& cancellation) {
    const SideSpectra spectra{.series = series, .layout = layout, .extent = extent};
    std::vector<std::uint32_t> tables = large_vector<std::uint32_t>(layout.entries);
    parallel_each(layout.batches.size(), 1, [&](std::size_t index) {
        const BandLayout::Batch& batch = layout.batches[index];
        const std::size_t table_count = batch.sides.size();
        const std::size_t table_size = std::size_t{1} << batch.bits;

        // The FFT needs one table after another. A forward transform of negated bins is an inverse transform.
        std::vector<Point> values = large_vector<Point>(batch.entries());
        spectra.for_each_term(batch, [&](std::size_t table, std::int64_t bin, Point value) {
            const std::size_t negated_bin = static_cast<std::size_t>(-bin) & (table_size - 1);
            values[table * table_size + negated_bin] += value;
        });
        NativeFft().forward(values, table_size, cancellation);

        for (std::size_t entry = 0; entry < table_size; ++entry) {
            const std::size_t first_address = batch.first_entry + entry * table_count;
            for (std::size_t table = 0; table < table_count; ++table)
                tables[first_address + table] = pack_table_entry(values[table * table_size + entry]);
        }
    });
    return tables;
}

BufferPtr gpu::band_tables(Device& device, Kernels& kernels, const Series& series, const BandLayout& layout,
                           double extent, const Cancellation& cancellation) {
    // This is the cost of one entry in one step, on a weak GPU.
    constexpr double seconds_per_entry = 1e-9;
    // Batches are submitted together up to so many entries. That bounds the memory of their spectra, and the time for
    // which they delay frames that share the queue.
    constexpr std::size_t max_entries_in_recording = std::size_t{1} << 20;
    const SideSpectra spectra{.series = series, .layout = layout, .extent = extent};
    BufferPtr tables = device.buffer(layout.entries * sizeof(std::uint32_t), Memory::device, "band tables");
    Commands commands(device, QueueUse::background);
    commands.begin();
    std::size_t recorded_entries = 0;
    for (const BandLayout::Batch& batch : layout.batches) {
        cancellation.check();
        const bool is_full = recorded_entries > 0 && recorded_entries + batch.entries() > max_entries_in_recording;
        if (is_full) commands.submit();

        // The shader needs the tables interleaved, and decimation in time needs the bins in bit-reversed order.
        const std::size_t table_count = batch.sides.size();
        std::vector<glm::vec2> values(batch.entries(), glm::vec2(0));
        spectra.for_each_term(batch, [&](std::size_t table, std::int64_t bin, Point value) {
            values[reverse_bits(static_cast<std::size_t>(bin), batch.bits) * table_count + table] += to_vec2(value);
        });

        // The device has been running the earlier batches meanwhile.
        if (is_full) commands.begin();
        recorded_entries = batch.entries() + (is_full ? 0 : recorded_entries);
        const Bindings bindings{{shader::binding_spectra, commands.upload(values, "band spectra")},
                                {shader::binding_tables, tables}};
        commands.barrier();
        commands.mark("band-tables");
        shader::BandTableConstants constants{.count = static_cast<std::uint32_t>(values.size()),
                                             .width = static_cast<std::uint32_t>(table_count),
                                             .last_step = static_cast<std::uint32_t>(batch.bits - 1),
                                             .first_entry = static_cast<std::uint32_t>(batch.first_entry)};
        const std::size_t butterflies = values.size() / 2;
        for (constants.step = 0; constants.step <= constants.last_step; ++constants.step) {
            kernels.run(commands, {.shader = "band_tables"}, bindings, constants,
                        kernels.looping_groups_for(butterflies), seconds_per_entry * constants.count);
        }
    }
    commands.submit();
    commands.wait();
    return tables;
}

} // namespace epi
