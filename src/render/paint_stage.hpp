// Records the draw calls of a frame: lines, culled chains, splatted cells, tips, the fill and the background.
#pragma once

#include "draw/display_list.hpp"
#include "render/drawn_count.hpp"
#include "render/pipelines.hpp"
#include "render/resident_fill.hpp"
#include "render/resident_lines.hpp"
#include "stages/space_segments.hpp"
#include "stages/splat.hpp"

#include <vector>

namespace epi {

/// A dense line that the stage `coverage` has drawn.
struct DenseImage {
    BufferPtr words; ///< The sums of each pixel of `area`, or its colour if `is_shaded`.
    Area area;
    bool is_shaded = false;
    Colour background; ///< See DenseInk. Only sums need this and the width.
    double width = 0;
};

/// Call upload() before the render pass. Within the pass, call the paint functions between begin_viewport() and
/// end_viewport(). Each of them adds what it drew to `work`.
class PaintStage {
public:
    explicit PaintStage(Pipelines& pipelines) : pipelines_(pipelines) {}

    /// Uploads the list's line sets and fill, unless the device has them already, and frees those of earlier lists.
    /// `cut_draws` are the list's other lines, from CurveStage::record().
    void upload(Commands& commands, const DisplayList& list, std::vector<CutDraw> cut_draws);
    [[nodiscard]] const ResidentLines& lines() const { return lines_; }
    /// `clear` says whether to clear the viewport. The first one needs no clearing, because the pass has done it.
    void begin_viewport(Commands& commands, const Viewport& viewport, const DisplayList& list, bool clear);
    /// Draws a viewport of work_diagrams() over the picture.
    void paint_diagram(Commands& commands, const Viewport& viewport, FrameWork& work);
    /// Draws those of the viewport's lines that belong to `pass`.
    void paint_lines(Commands& commands, const Viewport& viewport, Pass pass, FrameWork& work);
    /// Draws culled circles, links and arrowheads. `with_points` is false if the discs and dashes were splatted.
    void paint_chain(Commands& commands, const ChainDraw& chain, const CulledBuffers& buffers, bool with_points,
                     FrameWork& work);
    void paint_cells(Commands& commands, const CellBuffers& cells, FrameWork& work);
    /// Draws `count` sorted shader::SpaceSegments. `seconds_each` is an upper estimate of the device's time for one.
    void paint_space_segments(Commands& commands, const BufferPtr& segments, std::uint32_t count, double seconds_each,
                              FrameWork& work);
    /// Draws segments in space that the device has sorted.
    void paint_sorted_segments(Commands& commands, const gpu::SortedSegments& sorted, Colour halos, FrameWork& work);
    void paint_tips(Commands& commands, const ChainDraw& chain, const BufferPtr& tips, FrameWork& work);
    void paint_dense(Commands& commands, const DenseImage& image, FrameWork& work);
    /// Puts the fill beneath the drawing, and then the background, unless the viewport was cleared to it.
    void end_viewport(Commands& commands, const Viewport& viewport, FrameWork& work);

    /// After the pass, records copies of the numbers of the lines that the device made itself.
    [[nodiscard]] std::vector<DrawnCount> download_lines_drawn(Commands& commands) const;

    /// The colour to which the list's viewports are cleared: either the background, or transparent.
    static Colour clear_colour(const DisplayList& list);
    static vk::ClearValue clear_value(const DisplayList& list);
    /// The blend for the list's chains, and for the lines beneath them.
    static Blend line_blend(const DisplayList& list);

private:
    /// The buffers at shader::binding_items and shader::binding_companions. Something must be bound to both.
    struct ItemBuffers {
        BufferPtr items;
        BufferPtr companions = items;
    };

    [[nodiscard]] glm::vec2 half_view() const;
    /// The push constants for drawing with this ink in the present viewport.
    [[nodiscard]] shader::PaintConstants constants_with(const Ink& ink) const;
    /// Sets all the state for a draw, because any draw may be the first of a new submission.
    template <class Constants>
    void bind(Commands& commands, Pipelines::Key pipeline, const ItemBuffers& buffers, const Constants& constants);
    /// Draws the items that the constants' `first` and `count` choose, as quads. It uses several draws if one would
    /// take too long for a submission.
    void paint_quads(Commands& commands, const Pipelines::Key& pipeline, const ItemBuffers& buffers,
                     shader::PaintConstants constants, double seconds_each, FrameWork& work);
    /// `centre` and `scale` are those of the view that the draw's lines were made for.
    [[nodiscard]] shader::PaintConstants line_constants(const LineDraw& draw, Point centre, double scale,
                                                        const ViewTransform& view) const;
    [[nodiscard]] Pipelines::Key line_pipeline(const LineDraw& draw) const;
    void paint_cut_lines(Commands& commands, const LineDraw& draw, const LinesOnDevice& lines,
                         const shader::PaintConstants& constants, FrameWork& work);
    void paint_line_draw(Commands& commands, const LineDraw& draw, const ViewTransform& view, FrameWork& work);
    void paint_fill(Commands& commands, const FillDraw& draw, const ViewTransform& view, FrameWork& work);

    [[nodiscard]] bool shows(WorkView view) const { return pipelines_.options().work_view == view; }

    Pipelines& pipelines_;
    BufferPtr quad_indices_;
    ResidentLines lines_;
    gpu::SortedSegments sorted_segments_; ///< Those of this frame, if it has any.
    ResidentFill fill_;

    /// The stage that the next draw belongs to. It is marked only when something is drawn.
    const char* layer_ = "draw/clear";

    // These describe the viewport that is being drawn.
    vk::Rect2D area_;
    Colour background_;
    Blend blend_ = Blend::over; ///< The blend for the chain and for the lines beneath it.
};

} // namespace epi
