#pragma once

#include "gpu/commands.hpp"
#include "render/options.hpp"
#include "render/shader_library.hpp"

#include <map>
#include <span>
#include <tuple>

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
    static constexpr std::uint32_t chain_buffers = 16;

    /// Drawing pipelines suit any render pass with one attachment that is compatible with `pass`.
    Pipelines(Device& device, const RenderOptions& options, vk::RenderPass pass);

    [[nodiscard]] const RenderOptions& options() const { return options_; }
    [[nodiscard]] bool interleaved() const { return options_.scan == ScanVariant::interleaved; }
    [[nodiscard]] std::uint32_t groups_for(std::size_t invocations) const {
        return static_cast<std::uint32_t>((invocations + options_.workgroup - 1) / options_.workgroup);
    }
    /// See ShaderLibrary::refresh().
    bool refresh();

    vk::DescriptorSet describe_compute_buffers(Commands& commands, std::span<const BufferPtr> buffers) const {
        return commands.describe(*compute_.set, buffers);
    }
    struct Kernel {
        std::string shader;
        bool precise = false;

        auto operator<=>(const Kernel&) const = default;
    };
    template <class Constants>
    void dispatch(Commands& commands, const Kernel& kernel, vk::DescriptorSet buffers, const Constants& constants,
                  std::uint32_t groups) {
        commands->bindDescriptorSets(vk::PipelineBindPoint::eCompute, *compute_.pipeline, 0, buffers, {});
        commands->bindPipeline(vk::PipelineBindPoint::eCompute, compute(kernel));
        commands->pushConstants<Constants>(*compute_.pipeline, compute_.stages, 0, constants);
        commands->dispatch(groups, 1, 1);
        commands.barrier();
    }

    struct Painter {
        std::string vertex;
        std::string fragment;
        Blend blend = Blend::over;
        bool fades = false;
        bool points = false;

        auto operator<=>(const Painter&) const = default;
    };
    template <class Constants>
    void bind(Commands& commands, const Painter& painter, std::span<const BufferPtr> buffers,
              const Constants& constants) {
        commands->bindPipeline(vk::PipelineBindPoint::eGraphics, graphics(painter));
        commands->bindDescriptorSets(vk::PipelineBindPoint::eGraphics, *graphics_.pipeline, 0,
                                     commands.describe(*graphics_.set, buffers), {});
        commands->pushConstants<Constants>(*graphics_.pipeline, graphics_.stages, 0, constants);
    }

private:
    struct Layout {
        Layout(const Device& device, std::uint32_t buffers, vk::ShaderStageFlags used_by);

        vk::ShaderStageFlags stages;
        vk::raii::DescriptorSetLayout set = nullptr;
        vk::raii::PipelineLayout pipeline = nullptr;
    };

    [[nodiscard]] vk::raii::ShaderModule load(const std::string& name) const;
    vk::Pipeline compute(const Kernel& kernel);
    vk::Pipeline graphics(const Painter& painter);

    Device& device_;
    RenderOptions options_;
    vk::RenderPass pass_;
    ShaderLibrary shaders_;
    Layout compute_;
    Layout graphics_;
    std::map<Kernel, vk::raii::Pipeline> kernels_;
    std::map<Painter, vk::raii::Pipeline> painters_;
};

} // namespace epi
