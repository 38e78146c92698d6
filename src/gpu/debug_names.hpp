// Names Vulkan's objects with VK_EXT_debug_utils, for tools such as RenderDoc and for the validation layers' messages.
#pragma once

#include "gpu/vulkan.hpp"

#include <bit>

namespace epi {

/// Does nothing if the instance lacks the extension. The name is copied.
void set_debug_name(const vk::raii::Device& device, vk::ObjectType type, std::uint64_t handle, const char* name);

/// `handle` is a plain handle, such as a vk::Buffer.
template <class Handle>
void set_debug_name(const vk::raii::Device& device, Handle handle, const char* name) {
    const auto plain = static_cast<typename Handle::CType>(handle);
    set_debug_name(device, Handle::objectType, std::bit_cast<std::uint64_t>(plain), name);
}

/// Names a new RAII object, and returns it.
template <class Object>
Object named(const vk::raii::Device& device, const char* name, Object object) {
    set_debug_name(device, *object, name);
    return object;
}

/// These two enclose commands in a label. They do nothing if the instance lacks the extension.
void begin_debug_label(const vk::raii::CommandBuffer& commands, const char* name);
void end_debug_label(const vk::raii::CommandBuffer& commands);

} // namespace epi
