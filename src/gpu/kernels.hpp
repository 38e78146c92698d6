// Builds and runs compute pipelines. Graphics pipelines share the layout and the specialization constants.
#pragma once

#include "gpu/commands.hpp"
#include "gpu/shader_library.hpp"

#include <array>
#include <map>
#include <mutex>
#include <string>

namespace epi {

/// A pipeline layout with one descriptor set of storage buffers, and 128 bytes of push constants.
struct Layout {
    /// If bit i of `binding_mask` is set, there is a buffer at binding i. Throws DeviceError if the device cannot bind
    /// so many buffers. `name` is for debugging tools.
    Layout(const Device& device, std::uint32_t binding_mask, vk::ShaderStageFlags used_by, const char* name);

    std::uint32_t bindings; ///< The mask that the layout was made with.
    vk::ShaderStageFlags stages;
    vk::raii::DescriptorSetLayout set = nullptr;
    vk::raii::PipelineLayout pipeline = nullptr;
};

/// The values of a shader's specialization constants, whose ids are 0 to 4.
struct Specialization {
    std::array<std::uint32_t, 5> values;

    /// The result points into this object.
    [[nodiscard]] vk::SpecializationInfo info() const;
};

/// Identifies a compute pipeline: a shader, and its specialization constants with the ids 3 and 4.
struct Kernel {
    std::string shader;        ///< The file's name without the extension ".comp".
    bool morphs = false;       ///< True if the coefficients of two series are blended.
    std::uint32_t variant = 0; ///< Each shader gives this its own meaning.

    auto operator<=>(const Kernel&) const = default;
    /// Returns a name such as "cull.comp, morphs".
    [[nodiscard]] std::string name() const;
};

/// Runs compute shaders, and builds each pipeline when it is first needed. Only one thread may use it at a time, but
/// for compile().
class Kernels {
public:
    /// `workgroup` is the number of invocations in a workgroup; a size beyond the device's limit is a DeviceError.
    /// `shader_folder` is passed to ShaderLibrary. `in_rows` is only kept, for the stages that have two forms.
    Kernels(Device& device, std::uint32_t workgroup, const Path& shader_folder = {}, bool in_rows = false);

    /// Records a dispatch of `groups` workgroups, and a barrier after it. `constants` are the push constants, and
    /// `seconds` is the cost for Commands::spend(). Any of the bindings that the shader does not use is ignored.
    template <class Constants>
    void run(Commands& commands, const Kernel& kernel, const Bindings& bindings, const Constants& constants,
             std::uint32_t groups, double seconds) {
        commands.spend(seconds);
        const Layout& layout = bind(commands, kernel, bindings);
        commands->pushConstants<Constants>(*layout.pipeline, layout.stages, 0, constants);
        commands.dispatch(groups);
    }

    /// Works as run() does, but the device reads the numbers of workgroups from `arguments`, as three uints at `offset`
    /// bytes.
    template <class Constants>
    void run_indirect(Commands& commands, const Kernel& kernel, const Bindings& bindings, const Constants& constants,
                      const BufferPtr& arguments, std::size_t offset, double seconds) {
        commands.spend(seconds);
        const Layout& layout = bind(commands, kernel, bindings);
        commands->pushConstants<Constants>(*layout.pipeline, layout.stages, 0, constants);
        commands.dispatch_indirect(arguments, offset);
    }

    /// Builds a pipeline before it is needed. Any thread may call this at any time, except during refresh().
    void compile(const Kernel& kernel) { pipeline_for(kernel); }

    [[nodiscard]] std::uint32_t workgroup() const { return workgroup_; }
    /// True if each invocation should add up consecutive values by itself, and not share them with its neighbours.
    [[nodiscard]] bool in_rows() const { return in_rows_; }
    /// Returns the number of workgroups that give at least so many invocations.
    [[nodiscard]] std::uint32_t groups_for(std::size_t invocations) const {
        return static_cast<std::uint32_t>((invocations + workgroup_ - 1) / workgroup_);
    }
    /// Returns the number of workgroups for a shader with a grid-stride loop. It is within every device's limit.
    [[nodiscard]] std::uint32_t looping_groups_for(std::size_t items) const {
        constexpr std::uint32_t max_groups = 1U << 15U;
        return std::min(groups_for(items), max_groups);
    }
    /// Makes a module from a shader of any stage. `name` is the file's name with its extension.
    [[nodiscard]] vk::raii::ShaderModule load(const std::string& name) const;
    /// Calls ShaderLibrary::refresh(). If the shaders have changed, it waits for the device, discards all compute
    /// pipelines and returns true.
    bool refresh();

private:
    struct Pipeline {
        Layout layout;
        vk::raii::Pipeline handle;
    };
    /// Binds the kernel's pipeline and buffers, and returns its layout.
    const Layout& bind(Commands& commands, const Kernel& kernel, const Bindings& bindings);
    const Pipeline& pipeline_for(const Kernel& kernel);
    [[nodiscard]] Pipeline build(const Kernel& kernel) const;

    Device& device_;
    std::uint32_t workgroup_;
    bool in_rows_;
    ShaderLibrary shaders_;
    std::mutex pipelines_mutex_;
    std::map<Kernel, Pipeline> pipelines_;
};

} // namespace epi
