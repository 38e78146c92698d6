add_library(epicycles_options INTERFACE)
target_compile_options(epicycles_options INTERFACE -Wall -Wextra -Wshadow -Wconversion -Wno-missing-field-initializers
    -fno-math-errno $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> # GCC 12 sees overlaps in std::string that are not there
    $<$<BOOL:${EPICYCLES_WERROR}>:-Werror>)
target_compile_definitions(epicycles_options INTERFACE EPICYCLES_VERSION="${PROJECT_VERSION}")

# One static library for each folder. A layer can link only to those named here, which all stand above it.
function(epicycles_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PRIVATE")
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_library(epicycles_${name} STATIC ${sources})
    list(TRANSFORM layer_USES PREPEND epicycles_)
    target_link_libraries(epicycles_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
endfunction()

epicycles_layer(base USES options PRIVATE ZLIB::ZLIB)
target_include_directories(epicycles_base PUBLIC . ../shaders)
target_link_libraries(epicycles_base PUBLIC fmt::fmt glm::glm Threads::Threads)
epicycles_layer(curve USES base)
epicycles_layer(series USES curve)
epicycles_layer(trace USES series)
epicycles_layer(input USES series PRIVATE PkgConfig::epicycles_readers ZLIB::ZLIB)
target_link_libraries(epicycles_input PUBLIC nlohmann_json::nlohmann_json)
epicycles_layer(scene USES input)
epicycles_layer(picture USES scene trace)
epicycles_layer(gpu USES series PRIVATE epicycles_vkfft)
target_link_libraries(epicycles_gpu PUBLIC Vulkan::Vulkan)
epicycles_layer(render USES gpu picture PRIVATE epicycles_compilers)
epicycles_layer(output USES render PRIVATE PkgConfig::epicycles_readers)
target_include_directories(epicycles_render SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/shaders)
add_dependencies(epicycles_render epicycles_spirv)

if(EPICYCLES_PROGRAM)
    epicycles_layer(studio USES output)
    epicycles_layer(bench USES output)
    epicycles_layer(viewer USES studio PRIVATE PkgConfig::epicycles_window PkgConfig::epicycles_readers)
    target_precompile_headers(epicycles_viewer PRIVATE gpu/vulkan.hpp)

    file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
    add_executable(epicycles_program ${sources})
    target_link_libraries(epicycles_program PRIVATE epicycles_viewer epicycles_bench CLI11::CLI11)
    set_target_properties(epicycles_program PROPERTIES OUTPUT_NAME epicycles RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

# Vulkan-Hpp takes seconds to parse.
target_precompile_headers(epicycles_gpu PRIVATE gpu/vulkan.hpp)
target_precompile_headers(epicycles_render PRIVATE gpu/vulkan.hpp)
set_source_files_properties(gpu/vkfft_plan.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS "-O1;-w")
