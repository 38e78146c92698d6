// Includes Vulkan-Hpp's RAII classes with the same settings for the whole program. Always include them through here.
#pragma once

// Without constructors, Vulkan's structs take named initialisers. The other three leave out features that the program
// does not use, which shortens the build.
#define VULKAN_HPP_NO_STRUCT_CONSTRUCTORS
#define VULKAN_HPP_NO_STRUCT_SETTERS
#define VULKAN_HPP_NO_SMART_HANDLE
#define VULKAN_HPP_NO_SPACESHIP_OPERATOR
#include <vulkan/vulkan_raii.hpp>
