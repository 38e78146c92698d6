// Makes the lines of every CurveCut in a display list on the device, and keeps them from frame to frame.
#pragma once

#include "render/pipelines.hpp"
#include "render/term_store.hpp"
#include "stages/curve_cut.hpp"

#include <list>
#include <optional>
#include <span>
#include <vector>

namespace epi {

/// What the painter needs to draw the lines of one LineDraw that has a cut.
struct CutDraw {
    const LineDraw* draw = nullptr;
    const CurveCut* made_for = nullptr; ///< The draw's own cut, or an earlier one if that could not be made in time.
    std::vector<BufferPtr> pages;
    BufferPtr batches;  ///< From gpu::CutLines::record_batches().
    double seconds = 0; ///< The cost of drawing them, for Commands::spend().
};

/// A table is made again only when its curves change, and lines only when their cut does.
class CurveStage {
public:
    CurveStage(Pipelines& pipelines, TermStore& terms);

    /// False if the device has too little memory for the largest cuts, or if record() has run out of it.
    [[nodiscard]] bool has_room() const { return has_room_; }

    /// Records the compute stages, before the render pass. The result points into `list` and into this object, and is
    /// valid until the next call. While a new series is being uploaded, the lines of the old one are drawn.
    std::vector<CutDraw> record(Commands& commands, const DisplayList& list, Deadline& deadline);

private:
    /// Something on the device, and the descriptions of what it should hold and of what it does hold.
    template <class Key, class Value>
    struct Slot {
        std::optional<Key> wanted;
        std::optional<Key> made;
        Value value;
        int idle_frames = 0; ///< For how many frames in a row nothing has been wanted of it.
    };
    using TableSlot = Slot<DeviceCurves, gpu::CurveTable>;
    using LinesSlot = Slot<CurveCut, gpu::CutLines>;

    std::vector<CutDraw> record_draws(Commands& commands, std::span<const LineDraw* const> draws, Deadline& deadline);
    void update(Commands& commands, TableSlot& table, Deadline& deadline);

    Pipelines& pipelines_;
    TermStore& terms_;
    bool has_room_;
    std::list<TableSlot> tables_;
    std::list<LinesSlot> lines_;
};

} // namespace epi
