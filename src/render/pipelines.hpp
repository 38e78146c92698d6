#pragma once

#include "gpu/kernels.hpp"
#include "interface.h"
#include "stages/options.hpp"

#include <map>

namespace epi {

enum class Blend {
    lighten,  ///< lines on a dark ground
    darken,   ///< lines on a light one
    on_clear, ///< lines with no ground yet
    over,
    beneath,
};

/// Makes each pipeline when it is first needed.
class Pipelines {
public:
    /// Drawing pipelines suit any render pass with one attachment that is compatible with `pass`.
    Pipelines(Device& device, const RenderOptions& options, vk::RenderPass pass);

    [[nodiscard]] const RenderOptions& options() const { return options_; }
    [[nodiscard]] Kernels& kernels() { return kernels_; }
    /// See ShaderLibrary::refresh().
    bool refresh();

    struct Painter {
        std::string vertex;
        std::string fragment;
        Blend blend = Blend::over;
        bool fades = false;
        bool points = false;
        bool morphs = false;

        auto operator<=>(const Painter&) const = default;
    };
    template <class Constants>
    void bind(Commands& commands, const Painter& painter, const BufferPtr& items, const BufferPtr& companions,
              const Constants& constants) {
        commands->bindPipeline(vk::PipelineBindPoint::eGraphics, graphics(painter));
        commands->bindDescriptorSets(vk::PipelineBindPoint::eGraphics, *graphics_.pipeline, 0,
                                     commands.describe(*graphics_.set, {{shader::binding_items, items},
                                                                        {shader::binding_companions, companions}}),
                                     {});
        commands->pushConstants<Constants>(*graphics_.pipeline, graphics_.stages, 0, constants);
    }

private:
    vk::Pipeline graphics(const Painter& painter);

    Device& device_;
    RenderOptions options_;
    vk::RenderPass pass_;
    Kernels kernels_;
    Layout graphics_;
    std::map<Painter, vk::raii::Pipeline> painters_;
};

} // namespace epi
