# What makes the program a Windows one: its resources, and epicycles.com for terminals.
find_program(EPICYCLES_RSVG rsvg-convert REQUIRED)
find_program(EPICYCLES_ICOTOOL icotool REQUIRED)

set(drawing ${PROJECT_SOURCE_DIR}/tools/desktop/epicycles.svg)
foreach(size 16 20 24 32 40 48 64 256)
    list(APPEND drawing_commands COMMAND ${EPICYCLES_RSVG} -w ${size} -h ${size} -o ${size}.png ${drawing})
    list(APPEND bitmaps ${size}.png)
endforeach()
list(TRANSFORM bitmaps PREPEND --raw= AT -1) # the largest stays compressed
configure_file(epicycles.rc.in epicycles.rc)
configure_file(epicycles.manifest.in epicycles.manifest)
set(resources ${CMAKE_CURRENT_BINARY_DIR}/resources.o)
add_custom_command(OUTPUT ${resources} DEPENDS ${drawing} ${CMAKE_CURRENT_BINARY_DIR}/epicycles.rc
    ${CMAKE_CURRENT_BINARY_DIR}/epicycles.manifest VERBATIM ${drawing_commands}
    COMMAND ${EPICYCLES_ICOTOOL} --create --output epicycles.ico ${bitmaps}
    COMMAND ${CMAKE_RC_COMPILER} --output-format coff epicycles.rc ${resources})
add_custom_target(epicycles_resources DEPENDS ${resources})

add_executable(epicycles_launcher launcher.cpp ../system/windows/win32.cpp)
target_include_directories(epicycles_launcher PRIVATE ..)
target_link_libraries(epicycles_launcher PRIVATE epicycles_options)
set_target_properties(epicycles_launcher PROPERTIES OUTPUT_NAME epicycles SUFFIX .com
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Its import library, which nothing uses, would overwrite the DLL's.
set_target_properties(epicycles_program PROPERTIES WIN32_EXECUTABLE ON ARCHIVE_OUTPUT_NAME epicycles_program)
target_link_libraries(epicycles_program PRIVATE ${resources})
add_dependencies(epicycles_program epicycles_resources epicycles_launcher)
