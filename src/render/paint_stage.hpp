#pragma once

#include "base/memo.hpp"
#include "picture/picture.hpp"
#include "render/chain_stage.hpp"
#include "render/pipelines.hpp"

#include <span>
#include <vector>

namespace epi {

/// Draws panes: lines, then circles, links and tips.
class PaintStage {
public:
    explicit PaintStage(Pipelines& pipelines) : pipelines_(pipelines) {}

    /// Outside the render pass: brings the picture's lines to the device, and forgets those it no longer has.
    void upload(Commands& commands, const Picture& picture);
    /// `chains` has the results for each of the pane's chains. `clear` is false where the pass has just cleared.
    void paint(Commands& commands, const Pane& pane, Colour background, std::span<const ChainBuffers> chains,
               bool clear, FrameWork& work);

    /// What a pane with this background is cleared to.
    static Colour clear_colour(Colour background);
    static vk::ClearValue clear_value(Colour background);

private:
    struct Brush {
        shader::PaintConstants constants;
        Blend blend;
    };
    static Brush inked(Brush brush, const Ink& ink);
    void paint_lines(Commands& commands, const LineDraw& draw, const View& view, Brush brush, FrameWork& work);
    void paint_chain(Commands& commands, const ChainDraw& chain, const ChainBuffers& buffers, const Brush& brush,
                     FrameWork& work);

    Pipelines& pipelines_;
    BufferPtr indices_;
    std::vector<std::pair<Identity, BufferPtr>> line_sets_;
};

} // namespace epi
