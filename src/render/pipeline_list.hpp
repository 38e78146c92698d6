// The list of all pipelines that frames use. A GPU compiles them ahead, so that no frame has to wait for the compiler.
#pragma once

#include "base/cancellation.hpp"
#include "draw/display_list.hpp"
#include "render/pipelines.hpp"

namespace epi {

/// What decides the pipelines that a scene can need. Neither changes during a recording.
struct PipelineChoice {
    static PipelineChoice for_list(const DisplayList& list);

    Blend line_blend = Blend::lighten;   ///< See PaintStage::line_blend().
    Blend plain_blend = Blend::on_clear; ///< The blend once nothing but the background lies beneath the chain.
    bool space = false;                  ///< True if the 3D view's pipelines are needed too.
};

/// Makes those of the pipelines that have not been made yet. Any thread may call this.
void compile_pipelines(Pipelines& pipelines, const PipelineChoice& choice, const Cancellation& cancellation);
/// Makes the pipelines of every choice, and also those that no frame uses. Those of VkFFT and ImGui are not among them.
void compile_every_pipeline(Pipelines& pipelines);

} // namespace epi
