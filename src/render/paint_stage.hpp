#pragma once

#include "draw/display_list.hpp"
#include "render/pipelines.hpp"
#include "stages/splat.hpp"
#include "system/derived.hpp"

#include <vector>

namespace epi {

/// Draws viewports: lines, chains, ink and tips.
class PaintStage {
public:
    explicit PaintStage(Pipelines& pipelines) : pipelines_(pipelines) {}

    /// Outside the render pass: brings the list's lines to the device, and forgets those it no longer has.
    void upload(Commands& commands, const DisplayList& list);
    /// `clear` is false where the pass has just cleared.
    void begin_viewport(Commands& commands, const Viewport& viewport, const DisplayList& list, bool clear);
    void paint_lines(Commands& commands, const Viewport& viewport, Pass pass, FrameWork& work);
    /// The circles and links that were last culled. Discs and dashes are points, unless they were splatted.
    void paint_chain(Commands& commands, const ChainDraw& chain, const CulledBuffers& buffers, bool with_points,
                     FrameWork& work);
    void paint_cells(Commands& commands, const CellBuffers& cells, FrameWork& work);
    /// Each may take `seconds`.
    void paint_threads(Commands& commands, const BufferPtr& threads, std::uint32_t count, double seconds,
                       FrameWork& work);
    void paint_tips(Commands& commands, const ChainDraw& chain, const BufferPtr& tips, FrameWork& work);
    /// Puts the fill beneath the drawing, and the ground if it is not there yet.
    void end_viewport(Commands& commands, const Viewport& viewport, FrameWork& work);

    /// What the list's viewports are cleared to.
    static Colour clear_colour(const DisplayList& list);
    static vk::ClearValue clear_value(const DisplayList& list);

private:
    struct Items {
        BufferPtr own;
        BufferPtr companions = own;
    };

    [[nodiscard]] shader::PaintConstants inked(const Ink& ink) const;
    /// Sets all state, since any draw may be the first of a submission.
    void bind(Commands& commands, const Pipelines::Painter& painter, const Items& items,
              const shader::PaintConstants& constants);
    /// Draws the constants' range of items as quads, each of which may take `seconds`.
    void paint_quads(Commands& commands, const Pipelines::Painter& painter, const Items& items,
                     shader::PaintConstants constants, double seconds, FrameWork& work);
    void paint_line_set(Commands& commands, const LineDraw& draw, const ViewTransform& view, FrameWork& work);
    void upload_fill(Commands& commands, const DisplayList& list);
    void paint_fill(Commands& commands, const FillDraw& draw, const ViewTransform& view, FrameWork& work);

    Pipelines& pipelines_;
    vk::Rect2D area_;
    Colour background_;
    Blend blend_ = Blend::over;
    BufferPtr indices_;
    std::vector<std::pair<Identity, Items>> line_sets_;
    Identity fill_;
    std::vector<BufferPtr> fill_strips_;
};

} // namespace epi
