# Each folder of src is a layer: one target, which may include only the folders that it links.
set(epicycles_include_checker ${CMAKE_CURRENT_LIST_DIR}/check_includes.cmake)

# Links `target`, which is built from the folder `name`, to the layers that follow. Its build then fails if it includes a
# header of any other layer than those, and the ones that they use in turn.
function(epicycles_use_layers target name visibility)
    set(allowed ${name})
    foreach(used IN LISTS ARGN)
        get_target_property(beneath epicycles_${used} EPICYCLES_LAYERS)
        list(APPEND allowed ${beneath})
        target_link_libraries(${target} ${visibility} epicycles_${used})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set_target_properties(${target} PROPERTIES EPICYCLES_LAYERS "${allowed}")

    list(JOIN allowed "," allowed)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${name}/*.cpp ${name}/*.hpp)
    add_custom_command(OUTPUT ${name}.checked DEPENDS ${files} ${epicycles_include_checker} VERBATIM
        COMMENT "Checking the includes of ${name}"
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${name} -DALLOWED=${allowed} -P ${epicycles_include_checker}
        COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked)
    target_sources(${target} PRIVATE ${name}.checked)
endfunction()

# epicycles_layer(NAME [USES layer...] [PRIVATE library...]) makes the static library epicycles_NAME from the folder NAME.
# The layers that it uses must already exist, so there can be no cycle.
function(epicycles_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;PRIVATE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
    if(name STREQUAL "system")
        keep_this_systems(sources)
    endif()
    add_library(epicycles_${name} STATIC ${sources})
    # Highway includes such a file several times, by its name.
    list(FILTER sources INCLUDE REGEX "_simd\\.cpp$")
    set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
        COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL)")
    target_link_libraries(epicycles_${name} PRIVATE ${layer_PRIVATE})
    epicycles_use_layers(epicycles_${name} ${name} PUBLIC ${layer_USES})
endfunction()
