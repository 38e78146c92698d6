// The stage that cuts curves in space into pieces on the device. Its twin is space_pieces() in views/space_trail.hpp.
#pragma once

#include "stages/curve_table.hpp"
#include "stages/space_buffers.hpp"

#include <optional>

namespace epi::gpu {

/// Keep this from frame to frame. It makes the table and the pieces again only when their descriptions change.
class SpaceCutPieces {
public:
    /// Records whatever has changed. `terms` must hold the cut's series.
    void update(Commands& commands, Kernels& kernels, const SpaceCut& cut,
                const std::shared_ptr<const ResidentTerms>& terms);
    /// The pieces of the last update, or none before the first.
    [[nodiscard]] ResidentPieces pieces() const { return made_ ? pieces_ : ResidentPieces{}; }

private:
    void upload_pen(Commands& commands, const std::shared_ptr<const PenTable>& pen);
    void record_cut(Commands& commands, Kernels& kernels, const SpaceCut& cut);

    std::optional<SpaceCut> made_;
    CurveTable table_;
    std::shared_ptr<const PenTable> pen_; ///< The table that the next two buffers hold.
    BufferPtr pen_intervals_;
    BufferPtr pen_starts_;
    BufferPtr slots_;
    ResidentPieces pieces_;
};

} // namespace epi::gpu
