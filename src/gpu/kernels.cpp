#include "gpu/kernels.hpp"
#include "base/error.hpp"
#include "gpu/make_pipeline.hpp"

#include <bit>
#include <utility>

#include <vector>

namespace epi {
namespace {

/// Returns a mask with one bit for each binding number that the SPIR-V module declares.
std::uint32_t declared_bindings(std::span<const std::uint32_t> code) {
    constexpr std::size_t header_words = 5;
    constexpr std::uint32_t op_decorate = 71;
    constexpr std::uint32_t decoration_binding = 33;
    std::uint32_t mask = 0;
    // The first word of an instruction holds its length in the high half, and its opcode in the low half.
    for (std::size_t at = header_words; at < code.size(); at += code[at] >> 16U) {
        const bool is_binding = (code[at] & 0xFFFFU) == op_decorate && code[at + 2] == decoration_binding;
        if (is_binding) mask |= 1U << code[at + 3];
    }
    return mask;
}

} // namespace

Layout::Layout(const Device& device, std::uint32_t binding_mask, vk::ShaderStageFlags used_by, const char* name)
    : bindings(binding_mask), stages(used_by) {
    std::vector<vk::DescriptorSetLayoutBinding> buffers;
    for (std::uint32_t binding = 0; std::cmp_less(binding, std::bit_width(binding_mask)); ++binding) {
        if (((binding_mask >> binding) & 1U) == 0) continue;
        buffers.push_back({.binding = binding,
                           .descriptorType = vk::DescriptorType::eStorageBuffer,
                           .descriptorCount = 1,
                           .stageFlags = stages});
    }
    if (buffers.size() > device.properties().limits.maxPerStageDescriptorStorageBuffers)
        throw DeviceError("{} binds fewer than {} storage buffers; try --chain cpu, or another --device", device.name(),
                          buffers.size());
    set = device->createDescriptorSetLayout(
        {.bindingCount = static_cast<std::uint32_t>(buffers.size()), .pBindings = buffers.data()});

    // Vulkan guarantees this size on every device.
    constexpr std::uint32_t push_constant_bytes = 128;
    const vk::PushConstantRange constants{.stageFlags = stages, .offset = 0, .size = push_constant_bytes};
    pipeline = device->createPipelineLayout(
        {.setLayoutCount = 1, .pSetLayouts = &*set, .pushConstantRangeCount = 1, .pPushConstantRanges = &constants});
    set_debug_name(device.handle(), *set, name);
    set_debug_name(device.handle(), *pipeline, name);
}

std::string Kernel::name() const {
    std::string text = shader + ".comp";
    if (morphs) text += ", morphs";
    if (variant != 0) text += fmt::format(", variant {}", variant);
    return text;
}

vk::SpecializationInfo Specialization::info() const {
    static constexpr std::array<vk::SpecializationMapEntry, 5> entries{{{.constantID = 0, .offset = 0, .size = 4},
                                                                        {.constantID = 1, .offset = 4, .size = 4},
                                                                        {.constantID = 2, .offset = 8, .size = 4},
                                                                        {.constantID = 3, .offset = 12, .size = 4},
                                                                        {.constantID = 4, .offset = 16, .size = 4}}};
    return {.mapEntryCount = entries.size(),
            .pMapEntries = entries.data(),
            .dataSize = sizeof(values),
            .pData = values.data()};
}

Kernels::Kernels(Device& device, std::uint32_t workgroup, const Path& shader_folder, bool in_rows)
    : device_(device), workgroup_(workgroup), in_rows_(in_rows), shaders_(shader_folder) {
    const auto& limits = device.properties().limits;
    const std::uint32_t max_size = std::min(limits.maxComputeWorkGroupSize[0], limits.maxComputeWorkGroupInvocations);
    if (workgroup > max_size) throw DeviceError("--workgroup: {} allows at most {}", device.name(), max_size);
}

vk::raii::ShaderModule Kernels::load(const std::string& name) const {
    const std::span<const std::uint32_t> code = shaders_[name];
    const vk::ShaderModuleCreateInfo info{.codeSize = code.size_bytes(), .pCode = code.data()};
    return named(device_.handle(), name.c_str(), device_->createShaderModule(info));
}

bool Kernels::refresh() {
    if (!shaders_.refresh()) return false;
    device_.wait();
    pipelines_.clear();
    return true;
}

Kernels::Pipeline Kernels::build(const Kernel& kernel) const {
    const std::string name = kernel.name();
    Layout layout(device_, declared_bindings(shaders_[kernel.shader + ".comp"]), vk::ShaderStageFlagBits::eCompute,
                  name.c_str());
    const vk::raii::ShaderModule code = load(kernel.shader + ".comp");
    constexpr std::uint32_t unused = 0; // Only drawing shaders have constants with the ids 1 and 2.
    const Specialization constants{{workgroup_, unused, unused, kernel.morphs, kernel.variant}};
    const vk::SpecializationInfo specialization = constants.info();
    const vk::ComputePipelineCreateInfo info{.stage = {.stage = vk::ShaderStageFlagBits::eCompute,
                                                       .module = *code,
                                                       .pName = "main",
                                                       .pSpecializationInfo = &specialization},
                                             .layout = *layout.pipeline};
    vk::raii::Pipeline pipeline = make_pipeline(device_, name, info);
    return {.layout = std::move(layout), .handle = std::move(pipeline)};
}

const Kernels::Pipeline& Kernels::pipeline_for(const Kernel& kernel) {
    std::unique_lock lock(pipelines_mutex_);
    if (const auto found = pipelines_.find(kernel); found != pipelines_.end()) return found->second;
    // Compiling is slow, so other threads may go on meanwhile.
    lock.unlock();
    Pipeline pipeline = build(kernel);
    lock.lock();
    return pipelines_.try_emplace(kernel, std::move(pipeline)).first->second;
}

const Layout& Kernels::bind(Commands& commands, const Kernel& kernel, const Bindings& bindings) {
    const auto& [layout, pipeline] = pipeline_for(kernel);
    const std::uint32_t declared = layout.bindings;
    Bindings used = bindings;
    std::erase_if(used, [declared](const Binding& binding) { return ((declared >> binding.index) & 1U) == 0; });
    commands.bind_pipeline(vk::PipelineBindPoint::eCompute, *pipeline);
    const vk::DescriptorSet set = commands.describe(*layout.set, used);
    commands->bindDescriptorSets(vk::PipelineBindPoint::eCompute, *layout.pipeline, 0, set, {});
    return layout;
}

} // namespace epi
