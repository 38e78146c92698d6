#pragma once

#include "gpu/commands.hpp"
#include "gpu/shader_library.hpp"

#include <array>
#include <map>
#include <string>

namespace epi {

/// A descriptor set of storage buffers, and push constants.
struct Layout {
    /// Bit i of `bindings` stands for binding i.
    Layout(const Device& device, std::uint32_t bindings, vk::ShaderStageFlags used_by);

    vk::ShaderStageFlags stages;
    vk::raii::DescriptorSetLayout set = nullptr;
    vk::raii::PipelineLayout pipeline = nullptr;
};

/// The constants with the ids 0 to 3.
struct Specialization {
    std::array<std::uint32_t, 4> values;
    [[nodiscard]] vk::SpecializationInfo info() const;
};

struct Kernel {
    std::string shader; ///< without its ending
    bool precise = false;
    bool morphs = false;

    auto operator<=>(const Kernel&) const = default;
};

/// Runs compute shaders, making each pipeline when it is first needed. For one thread at a time.
class Kernels {
public:
    Kernels(Device& device, std::uint32_t workgroup, bool interleaved = false, const Path& shader_folder = {});

    /// A kernel must always be given the same bindings. `seconds` is as for Commands::spend(). What the shader writes
    /// is visible to all that follows.
    template <class Constants>
    void run(Commands& commands, const Kernel& kernel, const Bindings& bindings, const Constants& constants,
             std::uint32_t groups, double seconds) {
        commands.spend(seconds);
        const Layout& layout = bind(commands, kernel, bindings);
        commands->pushConstants<Constants>(*layout.pipeline, layout.stages, 0, constants);
        commands.dispatch(groups);
    }

    [[nodiscard]] std::uint32_t groups_for(std::size_t invocations) const {
        return static_cast<std::uint32_t>((invocations + workgroup_ - 1) / workgroup_);
    }
    /// For a shader that loops over what its invocations leave.
    [[nodiscard]] std::uint32_t looping_groups_for(std::size_t items) const {
        return std::min(groups_for(items), 1U << 15U);
    }
    [[nodiscard]] bool interleaved() const { return interleaved_; }
    [[nodiscard]] vk::raii::ShaderModule load(const std::string& name) const;
    /// See ShaderLibrary::refresh().
    bool refresh();

private:
    struct Made {
        Layout layout;
        vk::raii::Pipeline pipeline;
    };
    const Layout& bind(Commands& commands, const Kernel& kernel, const Bindings& bindings);
    [[nodiscard]] Made make(const Kernel& kernel, const Bindings& bindings) const;

    Device& device_;
    std::uint32_t workgroup_;
    bool interleaved_;
    ShaderLibrary shaders_;
    std::map<Kernel, Made> made_;
};

} // namespace epi
