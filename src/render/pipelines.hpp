// Creates and caches the renderer's Vulkan pipelines.
#pragma once

#include "gpu/kernels.hpp"
#include "interface.h"
#include "stages/options.hpp"

#include <map>

namespace epi {

/// How a fragment is combined with the framebuffer.
enum class Blend {
    lighten,  ///< Keeps the maximum. This is for lines on a dark background.
    darken,   ///< Keeps the minimum. This is for lines on a light background.
    on_clear, ///< Keeps the maximum of premultiplied colours. This is for lines whose background is added later.
    over,     ///< Puts a premultiplied colour over what is there.
    beneath,  ///< Puts a premultiplied colour beneath what is there.
    overdraw, ///< Ignores the fragment's colour, and darkens what is there by a constant factor for each channel.
};

/// Makes each pipeline when it is first needed, unless compile() has made it before.
class Pipelines {
public:
    /// The graphics pipelines work in any render pass that is compatible with `pass`, which has one attachment.
    Pipelines(Device& device, const RenderOptions& options, vk::RenderPass pass);

    /// The options, with the automatic choices resolved for the device.
    [[nodiscard]] const RenderOptions& options() const { return options_; }
    [[nodiscard]] Device& device() const { return device_; }
    [[nodiscard]] Kernels& kernels() { return kernels_; }
    void set_work_view(WorkView view) { options_.work_view = view; }
    /// Compiles the shaders again if their files have changed, and returns whether they had.
    bool refresh();

    /// Describes a graphics pipeline.
    struct Key {
        std::string vertex;   ///< The vertex shader's name, without its extension.
        std::string fragment; ///< The fragment shader's name, without its extension.
        Blend blend = Blend::over;
        bool fades = false;        ///< Whether a trail fades with age, or the fill is still fading in.
        bool points = false;       ///< Whether the primitives are points, and not triangles.
        bool morphs = false;       ///< Whether lines are blended with their later lines.
        std::uint32_t variant = 0; ///< As in Kernel.

        auto operator<=>(const Key&) const = default;
        /// Returns a name such as "ink.vert + ink.frag, over, fades".
        [[nodiscard]] std::string name() const;
    };
    /// Makes a pipeline before it is needed. Any thread may call this at any time, except during refresh().
    void compile(const Key& key) { graphics(key); }

    /// Binds a graphics pipeline with its two buffers and its push constants.
    template <class Constants>
    void bind(Commands& commands, const Key& key, const BufferPtr& items, const BufferPtr& companions,
              const Constants& constants) {
        commands.bind_pipeline(vk::PipelineBindPoint::eGraphics, graphics(key));
        commands->bindDescriptorSets(
            vk::PipelineBindPoint::eGraphics, *graphics_layout_.pipeline, 0,
            commands.describe(*graphics_layout_.set,
                              {{shader::binding_items, items}, {shader::binding_companions, companions}}),
            {});
        commands->pushConstants<Constants>(*graphics_layout_.pipeline, graphics_layout_.stages, 0, constants);
    }

private:
    vk::Pipeline graphics(const Key& key);
    [[nodiscard]] vk::raii::Pipeline make_graphics(const Key& key) const;

    Device& device_;
    RenderOptions options_;
    vk::RenderPass pass_;
    Kernels kernels_;
    Layout graphics_layout_;
    std::mutex graphics_mutex_;
    std::map<Key, vk::raii::Pipeline> graphics_pipelines_;
};

} // namespace epi
