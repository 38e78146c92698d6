# GLFW, and Dear ImGui with its back ends for GLFW and Vulkan. ImGui has no build system of its own, so every
# distribution packages it differently.
pkg_check_modules(epicycles_glfw REQUIRED IMPORTED_TARGET glfw3)
pkg_check_modules(epicycles_imgui QUIET IMPORTED_TARGET imgui)
add_library(epicycles_window INTERFACE)
if(epicycles_imgui_FOUND)
    target_link_libraries(epicycles_window INTERFACE PkgConfig::epicycles_imgui)
else()
    find_library(EPICYCLES_IMGUI imgui REQUIRED)
    find_library(EPICYCLES_STB stb) # Debian's ImGui leaves its font code to this
    target_link_libraries(epicycles_window INTERFACE ${EPICYCLES_IMGUI} $<$<BOOL:${EPICYCLES_STB}>:${EPICYCLES_STB}>)
endif()
foreach(header imgui imgui_stdlib imgui_impl_vulkan)
    find_path(EPICYCLES_FOLDER_${header} ${header}.h HINTS ${epicycles_imgui_INCLUDE_DIRS}
        PATH_SUFFIXES imgui backends imgui/backends misc/cpp imgui/misc/cpp REQUIRED)
    target_include_directories(epicycles_window SYSTEM INTERFACE ${EPICYCLES_FOLDER_${header}})
endforeach()
target_link_libraries(epicycles_window INTERFACE PkgConfig::epicycles_glfw Vulkan::Vulkan)
