// The stage that cuts the curves of a table into straight lines, and the one that chooses which of them a trail draws.
#pragma once

#include "draw/display_list.hpp"
#include "stages/curve_table.hpp"

#include <array>
#include <optional>
#include <vector>

namespace epi {

/// How the work and the lines of one cut are divided. It depends only on the cut's description, never on its result.
struct CutLayout {
    /// `most_lines` limits the capacity.
    CutLayout(const CurveCut& cut, std::uint32_t curve_count, std::size_t most_lines = CurveCut::most_lines);

    /// The number of invocations. Each takes one interval of `level` of one curve.
    [[nodiscard]] std::uint32_t invocations() const { return curves << level; }
    [[nodiscard]] std::uint32_t pages() const { return (capacity + shader::lines_in_page - 1) / shader::lines_in_page; }
    /// The invocations that hold all the lines of a trail, as shader::BatchConstants::ranges. Without a trail, the
    /// second range has them all.
    [[nodiscard]] glm::uvec4 ranges_for(const std::optional<TrailWindow>& trail) const;

    std::uint32_t curves;
    std::uint32_t level;
    std::uint32_t capacity; ///< The number of lines for which there is room. It is a power of two.
};

namespace cpu {

/// The twin of gpu::CutLines. It returns the same lines in the same order, but does not link them to each other.
std::vector<shader::Line> cut_lines(const CurveTable& table, const CurveCut& cut, const CutLayout& layout);

} // namespace cpu

namespace gpu {

/// Lines on the device, in order of time. Keep the object when the cut changes, to reuse its buffers.
class CutLines {
public:
    /// Records shaders/curve_cut.comp and its prefix sum. `table` must hold the cut's curves.
    void record(Commands& commands, Kernels& kernels, const CurveTable& table, const CurveCut& cut,
                const CutLayout& layout);
    /// Records shaders/line_batches.comp, and returns its shader::LineBatches. There is one for each page with the
    /// trail's lines of the period before, and then one for each page with those of the present period.
    [[nodiscard]] BufferPtr record_batches(Commands& commands, Kernels& kernels,
                                           const std::optional<TrailWindow>& trail) const;

    /// Each holds up to shader::lines_in_page shader::Lines. There are none before the first record().
    [[nodiscard]] const std::vector<BufferPtr>& pages() const { return pages_; }

private:
    void prepare_buffers(Commands& commands, const CurveCut& cut, const CutLayout& layout);

    std::optional<CutLayout> layout_;
    std::shared_ptr<const PenTable> pen_; ///< The table that the next two buffers hold.
    BufferPtr pen_intervals_;
    BufferPtr pen_starts_;
    BufferPtr run_ends_;
    BufferPtr lines_needed_;
    BufferPtr offsets_;
    std::vector<BufferPtr> pages_;
};

} // namespace gpu

} // namespace epi
