// What the files of the fault layer share. faults.cpp lists the faults.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <map>
#include <string_view>

namespace faults {

/// Returns the number in a variable of the environment, or 0 if it is not set.
std::uint64_t setting(const char* name);
/// Returns the text of a variable of the environment, which is empty if it is not set.
std::string_view text_setting(const char* name);
/// Removes the file that a variable of the environment names, and returns true if there was one.
bool triggered(const char* name);
/// Writes a line to the standard error, for a test to find.
void report(const char* message);
/// Ends the process with a message unless the program has kept the rule.
void require(bool kept, const char* rule);

/// Returns the dispatch table of a handle. A device shares its table with its queues and command buffers.
inline void* table_of(void* handle) {
    return *static_cast<void**>(handle);
}
/// These return a function of the next layer, or of the driver.
PFN_vkVoidFunction next_device_function(void* handle, const char* name);
PFN_vkVoidFunction next_instance_function(std::string_view name);
#define ON_DEVICE(handle, name) reinterpret_cast<PFN_##name>(next_device_function(handle, #name))
#define ON_INSTANCE(name) reinterpret_cast<PFN_##name>(next_instance_function(#name))

/// The layer's replacements for Vulkan's functions, by name.
using Functions = std::map<std::string_view, PFN_vkVoidFunction>;
template <class Function>
PFN_vkVoidFunction untyped(Function* function) {
    return reinterpret_cast<PFN_vkVoidFunction>(function);
}
Functions memory_functions();
Functions queue_functions();

/// Sets up the queues of a device that has just been opened.
void note_new_device(VkDevice device);

} // namespace faults
