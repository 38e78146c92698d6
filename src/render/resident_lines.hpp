// The lines of a display list on the device: those that the host uploaded, and those that the device cut.
#pragma once

#include "draw/display_list.hpp"
#include "render/curve_stage.hpp"
#include "render/drawn_count.hpp"
#include "system/derived.hpp"

#include <vector>

namespace epi {

/// Some of a draw's lines, which lie in one buffer and belong to one lap.
struct LinesOnDevice {
    BufferPtr page;
    BufferPtr later;         ///< Null unless the lines are those of a set that morphs.
    BufferPtr batches;       ///< Null unless the device cut the lines.
    std::uint32_t first = 0; ///< The index of the first line in the page, or else that of its batch in `batches`.
    std::uint32_t most = 0;  ///< The number of the lines. With `batches` it is an upper bound.
    bool earlier_lap = false;
    Point centre; ///< This and `scale` are those of the view that the lines were made for.
    double scale = 1;
    double seconds = 0; ///< The cost of drawing them, for Commands::spend().
};

class ResidentLines {
public:
    /// Uploads the list's line sets, unless the device has them already, and frees those of earlier lists. `cut_draws`
    /// are the list's other lines, from CurveStage::record().
    void upload(Commands& commands, const DisplayList& list, std::vector<CutDraw> cut_draws);
    /// Returns where the lines of one of the uploaded list's draws are, in the order in which they are drawn.
    [[nodiscard]] std::vector<LinesOnDevice> find(const LineDraw& draw, const ViewTransform& view) const;
    /// Records copies of the numbers of the lines that the device cut.
    [[nodiscard]] std::vector<DrawnCount> download_counts(Commands& commands) const;

private:
    struct Page {
        BufferPtr lines;
        BufferPtr later; ///< Null unless the set morphs.
    };
    struct UploadedLines {
        Identity set;
        std::vector<Page> pages; ///< Each but the last has shader::lines_in_page lines.
    };

    /// Uploads a set in pages, because a device may not be able to bind it as one buffer.
    static std::vector<Page> upload_pages(Commands& commands, const LineSet& set);
    [[nodiscard]] std::vector<LinesOnDevice> find_set(const LineDraw& draw, const ViewTransform& view) const;

    std::vector<UploadedLines> line_sets_;
    std::vector<CutDraw> cut_draws_;
};

} // namespace epi
