# Joins the player's files into three C++ strings: the page, its script, and the script's hash.
#   cmake -DSHARED=shaders -P bundle.cmake
cmake_minimum_required(VERSION 3.25)
set(web ${CMAKE_CURRENT_LIST_DIR})

# Appends a module to `script`, after those that it imports. They all end up in one scope, so the names at the top level
# of the modules must differ.
function(add_module name)
    if(name IN_LIST added)
        return()
    endif()
    list(APPEND added ${name})
    file(READ ${web}/${name} text)
    string(REGEX MATCHALL "from \"\\./[a-z_]+\\.js\"" imports "${text}")
    foreach(import IN LISTS imports)
        string(REGEX MATCH "[a-z_]+\\.js" module "${import}")
        add_module(${module})
    endforeach()
    string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
    string(REPLACE "\nexport " "\n" text "${text}")
    string(APPEND script "${text}\n")
    return(PROPAGATE script added)
endfunction()

# Appends a file to `glsl`, in the form that GLSL ES takes. That has no #include, and its local constants must be known
# when it compiles.
function(add_glsl file)
    file(READ ${file} text)
    string(REGEX REPLACE "\n#ifdef __cplusplus\n([^#]|#include)*#endif" "" text "${text}")
    string(REGEX REPLACE "\n#include [^\n]*| *//[^\n]*" "" text "${text}")
    string(REPLACE "\ninline " "\n" text "${text}")
    string(REPLACE "\n    const " "\n    " text "${text}")
    string(REGEX REPLACE "\n+" "\n" text "${text}")
    string(APPEND glsl "${text}")
    return(PROPAGATE glsl)
endfunction()

# Appends an element that holds the given files to `shaders`.
function(add_shader_element name)
    set(glsl "")
    foreach(file IN LISTS ARGN)
        add_glsl(${file})
    endforeach()
    string(APPEND shaders "<script type=\"x-shader\" id=\"${name}.glsl\">${glsl}</script>\n")
    return(PROPAGATE shaders)
endfunction()

set(script "\"use strict\";\n")
add_module(main.js)
string(SHA256 hash "${script}")

add_shader_element(shared ${SHARED}/appearance.h ${SHARED}/chain_colours.h ${SHARED}/cells.h ${SHARED}/stripes.h
    ${SHARED}/shading.glsl)
file(GLOB files ${web}/shaders/*.glsl)
foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    add_shader_element(${name} ${file})
endforeach()

file(READ ${web}/page.html html)
file(READ ${web}/page.css style)
string(REPLACE "{{style}}" "${style}" html "${html}")
string(REPLACE "{{shaders}}" "${shaders}" html "${html}")
file(WRITE web_assets.inc "R\"asset(${html})asset\",\nR\"asset(${script})asset\",\n\"${hash}\",\n")
