# Builds the libraries whose sources, in SOURCE, come with no build system that can cross-compile.
cmake_minimum_required(VERSION 3.25)
project(recipes LANGUAGES C CXX)

# archive(NAME FOLDER_OF_HEADERS SOURCES ... HEADERS ... [USES ...]) installs a library that pkg-config can find.
function(archive name folder)
    cmake_parse_arguments(PARSE_ARGV 2 own "" "" "SOURCES;HEADERS;USES")
    foreach(kind SOURCES HEADERS)
        list(TRANSFORM own_${kind} PREPEND ${SOURCE}/)
        file(GLOB own_${kind} ${own_${kind}})
    endforeach()
    add_library(${name} STATIC ${own_SOURCES})
    target_include_directories(${name} PRIVATE ${SOURCE} ${CMAKE_INSTALL_PREFIX}/include)
    file(WRITE ${PROJECT_BINARY_DIR}/${name}.pc "Name: ${name}\nDescription: ${name}\nVersion: 0\nRequires: ${own_USES}\n"
        "Libs: -L${CMAKE_INSTALL_PREFIX}/lib -l${name}\nCflags: -I${CMAKE_INSTALL_PREFIX}/include/${folder}\n")
    install(TARGETS ${name})
    install(FILES ${own_HEADERS} DESTINATION include/${folder})
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION lib/pkgconfig)
endfunction()

if(PACKAGE STREQUAL zlib)
    archive(z . SOURCES *.c HEADERS zlib.h zconf.h)
    install(FILES ${PROJECT_BINARY_DIR}/z.pc DESTINATION lib/pkgconfig RENAME zlib.pc)
    archive(minizip minizip SOURCES contrib/minizip/unzip.c contrib/minizip/ioapi.c HEADERS contrib/minizip/*.h USES z)
elseif(PACKAGE STREQUAL giflib)
    archive(gif . SOURCES ?gif_lib.c gifalloc.c gif_err.c gif_hash.c openbsd-reallocarray.c HEADERS gif_lib.h)
elseif(PACKAGE STREQUAL libpolyclipping)
    archive(polyclipping polyclipping SOURCES cpp/clipper.cpp HEADERS cpp/clipper.hpp)
elseif(PACKAGE STREQUAL imgui)
    archive(imgui imgui SOURCES imgui*.cpp misc/cpp/*.cpp backends/imgui_impl_glfw.cpp backends/imgui_impl_vulkan.cpp
        HEADERS *.h misc/cpp/*.h backends/imgui_impl_glfw.h backends/imgui_impl_vulkan.h)
else()
    message(FATAL_ERROR "There is no recipe for ${PACKAGE}")
endif()
