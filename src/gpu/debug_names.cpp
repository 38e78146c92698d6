#include "gpu/debug_names.hpp"

namespace epi {

void set_debug_name(const vk::raii::Device& device, vk::ObjectType type, std::uint64_t handle, const char* name) {
    const auto set_name = device.getDispatcher()->vkSetDebugUtilsObjectNameEXT;
    if (set_name == nullptr) return;
    const vk::DebugUtilsObjectNameInfoEXT info{.objectType = type, .objectHandle = handle, .pObjectName = name};
    const VkDebugUtilsObjectNameInfoEXT& plain_info = info;
    // The C function is used here because a name that is refused is no reason to throw.
    set_name(*device, &plain_info);
}

void begin_debug_label(const vk::raii::CommandBuffer& commands, const char* name) {
    if (commands.getDispatcher()->vkCmdBeginDebugUtilsLabelEXT != nullptr)
        commands.beginDebugUtilsLabelEXT({.pLabelName = name});
}

void end_debug_label(const vk::raii::CommandBuffer& commands) {
    if (commands.getDispatcher()->vkCmdEndDebugUtilsLabelEXT != nullptr) commands.endDebugUtilsLabelEXT();
}

} // namespace epi
