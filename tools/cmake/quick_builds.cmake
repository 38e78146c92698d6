# Most of a file's time goes on the headers of Vulkan, JSON and the standard library, so files are compiled in groups.
# Names in anonymous namespaces must therefore differ within a folder.
if(NOT DEFINED CMAKE_UNITY_BUILD)
    set(CMAKE_UNITY_BUILD ON)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()
find_program(EPICYCLES_CCACHE ccache)
if(EPICYCLES_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${EPICYCLES_CCACHE})
endif()
find_program(EPICYCLES_MOLD mold)
if(EPICYCLES_MOLD AND LINUX)
    include(CheckLinkerFlag)
    check_linker_flag(CXX -fuse-ld=mold EPICYCLES_MOLD_LINKS)
    add_link_options($<$<BOOL:${EPICYCLES_MOLD_LINKS}>:-fuse-ld=mold>)
endif()
