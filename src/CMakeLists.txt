add_library(epicycles_options INTERFACE)
target_compile_options(epicycles_options INTERFACE -Wall -Wextra -Wshadow -Wconversion -Wno-missing-field-initializers
    -fno-math-errno -Wno-sign-conversion # which only Clang's -Wconversion includes
    "-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=" # the profiler names spans after source files; keep the checkout's path out
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> # GCC 12 sees overlaps in std::string that are not there
    $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage> # it takes the files of a unity build for headers
    $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations> # libstdc++ 12's own stable_sort sets it off
    $<$<BOOL:${EPICYCLES_WERROR}>:-Werror>)
target_compile_definitions(epicycles_options INTERFACE EPICYCLES_VERSION="${PROJECT_VERSION}")

# What both wings share. docs/architecture.md has a picture of the layers.
epicycles_layer(base)
target_include_directories(epicycles_base PUBLIC . ../shaders)
target_link_libraries(epicycles_base PUBLIC epicycles_options fmt::fmt glm::glm Threads::Threads)
epicycles_layer(system USES base PRIVATE PkgConfig::epicycles_threads epicycles_native ZLIB::ZLIB)
target_link_libraries(epicycles_system PRIVATE $<$<PLATFORM_ID:Windows>:ws2_32>)
epicycles_layer(curve USES system)
epicycles_layer(series USES curve PRIVATE PkgConfig::epicycles_vectors)
epicycles_layer(draw USES series)

# The left wing goes from a file to a display list. It knows nothing of Vulkan.
epicycles_layer(trail USES series PRIVATE PkgConfig::epicycles_vectors)
epicycles_layer(vector USES curve PRIVATE PkgConfig::epicycles_readers)
epicycles_layer(tracing USES vector)
epicycles_layer(formats USES series tracing PRIVATE PkgConfig::epicycles_readers GIF::GIF ZLIB::ZLIB)
target_compile_definitions(epicycles_formats PRIVATE ZLIB_CONST)
target_link_libraries(epicycles_formats PUBLIC nlohmann_json::nlohmann_json)
epicycles_layer(presets USES formats)
epicycles_layer(scene USES formats)
epicycles_layer(storage USES scene)
epicycles_layer(control USES scene)
epicycles_layer(analysis USES scene presets)
epicycles_layer(views USES analysis trail draw)

# The right wing goes from a display list to pixels. It knows no scene, file or view.
epicycles_layer(gpu USES series PRIVATE epicycles_vkfft)
target_include_directories(epicycles_gpu SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/shaders)
add_dependencies(epicycles_gpu epicycles_spirv)
target_link_libraries(epicycles_gpu PUBLIC Vulkan::Vulkan)
set_source_files_properties(gpu/vkfft_plan.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "-O1;-w")
epicycles_layer(stages USES gpu draw PRIVATE PkgConfig::epicycles_vectors)
epicycles_layer(render USES stages)

# The wings meet here.
epicycles_layer(export USES views render storage PRIVATE PkgConfig::epicycles_readers)
add_subdirectory(web)
target_include_directories(epicycles_export SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/web)
add_dependencies(epicycles_export epicycles_web)
epicycles_layer(app USES export)
epicycles_layer(measuring USES formats render)

# The front ends.
file(GLOB sources CONFIGURE_DEPENDS api/*.cpp)
add_library(epicycles SHARED ${sources})
add_library(epicycles::epicycles ALIAS epicycles)
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/epicycles/*.hpp)
target_sources(epicycles PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR}/include FILES ${headers})
target_compile_features(epicycles PUBLIC cxx_std_17)
epicycles_use_layers(epicycles api PRIVATE app)
if(EPICYCLES_SYSTEM STREQUAL "linux") # hidden visibility alone would still export other people's static libraries
    target_link_options(epicycles PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
    set_target_properties(epicycles PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
endif()
set_target_properties(epicycles PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(EPICYCLES_PROGRAM)
    epicycles_layer(editor USES app control measuring)
    epicycles_layer(diagnosis USES render presets)
    epicycles_layer(ui USES editor PRIVATE epicycles_window PkgConfig::epicycles_readers)
    set_source_files_properties(ui/alpha_visual.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # Xlib defines "None"
    epicycles_layer(bench USES ui diagnosis PRIVATE PkgConfig::epicycles_readers)

    file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
    add_executable(epicycles_program ${sources})
    epicycles_use_layers(epicycles_program cli PRIVATE ui bench diagnosis)
    target_link_libraries(epicycles_program PRIVATE CLI11::CLI11)
    set_target_properties(epicycles_program PROPERTIES OUTPUT_NAME epicycles RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    if(WIN32)
        add_subdirectory(windows_program)
    endif()
endif()
if(EPICYCLES_PYTHON)
    add_subdirectory(python)
endif()
