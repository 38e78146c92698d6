#include "stages/band_tables.hpp"
#include "draw/display_list.hpp"
#include "series/native_fft.hpp"
#include "system/memory.hpp"

namespace epi {
namespace {

/// The gain is so smooth that a short table gives it to seven digits.
class Gains {
public:
    Gains() : table_(steps + 2) {
        for (std::size_t step = 0; step < table_.size(); ++step)
            table_[step] = band_gain(0.25 * static_cast<double>(step) / steps);
    }
    [[nodiscard]] double operator()(double frequency) const {
        const double place = std::abs(frequency) * 4 * steps;
        const auto step = static_cast<std::size_t>(place);
        return table_[step] + (table_[step + 1] - table_[step]) * (place - static_cast<double>(step));
    }

private:
    static constexpr std::size_t steps = 1024;
    std::vector<double> table_;
};

struct Spectra {
    const Series& series;
    const BandLayout& layout;
    double extent;
    Gains gains;

    /// Calls `put(table, k, value)` for each term of the batch, with k counted from the middle of its side.
    template <class Put>
    void each_term(const BandLayout::Batch& batch, const Put& put) const {
        const double step = std::ldexp(1.0, -batch.bits);
        parallel_each(batch.sides.size(), std::max<std::size_t>(1, light_grain >> batch.bits), [&](std::size_t table) {
            const std::uint32_t index = batch.sides[table];
            const shader::Side& side = layout.sides[index];
            for (const Term& term : layout.runs[index / 2].terms_in(series)) {
                if ((term.frequency < 0) != (index % 2 != 0)) continue;
                const std::int64_t k = std::int64_t{term.frequency} - side.frequency;
                put(table, k, term.coefficient / extent * (gains(static_cast<double>(k) * step) / side.amplitude));
            }
        });
    }
};

} // namespace

std::vector<std::uint32_t> cpu::band_tables(const Series& series, const BandLayout& layout, double extent,
                                            const Cancellation& cancellation) {
    const Spectra spectra{series, layout, extent, {}};
    std::vector<std::uint32_t> tables = large_vector<std::uint32_t>(layout.entries);
    parallel_each(layout.batches.size(), 1, [&](std::size_t index) {
        const BandLayout::Batch& batch = layout.batches[index];
        const std::size_t size = std::size_t{1} << batch.bits;
        std::vector<Point> values = large_vector<Point>(batch.entries());
        spectra.each_term(batch, [&](std::size_t table, std::int64_t k, Point value) {
            values[table * size + (static_cast<std::size_t>(-k) & (size - 1))] += value;
        });
        NativeFft().forward(values, size, cancellation);
        const auto rounded = [](double share) {
            return static_cast<std::uint16_t>(std::lrint(32767 * std::clamp(share, -1.0, 1.0)));
        };
        for (std::size_t entry = 0, at = batch.first_entry; entry < size; ++entry)
            for (std::size_t table = 0; table < batch.sides.size(); ++table) {
                const Point value = values[table * size + entry];
                tables[at++] = rounded(value.real()) | std::uint32_t{rounded(value.imag())} << 16U;
            }
    });
    return tables;
}

BufferPtr gpu::band_tables(Device& device, Kernels& kernels, const Series& series, const BandLayout& layout,
                           double extent, const Cancellation& cancellation) {
    constexpr double seconds_for_entry = 1e-9; // in each step, on a weak GPU
    constexpr std::size_t worth_a_pause = std::size_t{1} << 16;
    const Spectra spectra{series, layout, extent, {}};
    BufferPtr tables = device.buffer(layout.entries * sizeof(std::uint32_t), Memory::device);
    Commands commands(device);
    for (const BandLayout::Batch& batch : layout.batches) {
        cancellation.check();
        const std::size_t width = batch.sides.size();
        std::vector<glm::vec2> values(batch.entries(), glm::vec2(0));
        spectra.each_term(batch, [&](std::size_t table, std::int64_t k, Point value) {
            values[reverse_bits(static_cast<std::size_t>(k), batch.bits) * width + table] += to_vec2(value);
        });
        commands.begin();
        const Bindings bindings{{shader::binding_spectra, commands.upload(values)}, {shader::binding_tables, tables}};
        commands.barrier();
        shader::BandTableConstants constants{
            static_cast<std::uint32_t>(values.size()), static_cast<std::uint32_t>(width), 0,
            static_cast<std::uint32_t>(batch.bits - 1), static_cast<std::uint32_t>(batch.first_entry)};
        for (; constants.step <= constants.last_step; ++constants.step) {
            // The window's frames share this queue, and get their turns between the steps.
            if (values.size() >= worth_a_pause) {
                commands.submit();
                cancellation.check();
                commands.begin();
                commands.barrier();
            }
            kernels.run(commands, {"band_tables"}, bindings, constants, kernels.looping_groups_for(values.size() / 2),
                        seconds_for_entry * constants.count);
        }
        commands.submit();
    }
    commands.wait();
    return tables;
}

} // namespace epi
