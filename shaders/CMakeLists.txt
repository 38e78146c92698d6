# Compiles each shader to a list of words, which gpu/shader_library.cpp includes.
file(GLOB stages CONFIGURE_DEPENDS *.comp *.vert *.frag)
file(GLOB shared CONFIGURE_DEPENDS *.glsl *.h)
foreach(stage IN LISTS stages)
    cmake_path(GET stage FILENAME name)
    add_custom_command(OUTPUT ${name}.inc DEPENDS ${stage} ${shared} VERBATIM
        COMMAND Vulkan::glslc --target-env=vulkan1.1 -O -Werror -mfmt=c -o ${name}.inc ${stage})
    list(APPEND compiled ${name}.inc)
    string(APPEND entries "{\"${name}\",\n#include \"${name}.inc\"\n},\n")
endforeach()
file(CONFIGURE OUTPUT embedded_shaders.inc CONTENT "${entries}")
add_custom_target(epicycles_spirv DEPENDS ${compiled})
