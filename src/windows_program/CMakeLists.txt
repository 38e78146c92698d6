# Builds what only the Windows program needs: its icon, manifest and version, and the launcher epicycles.com.
find_program(EPICYCLES_RSVG rsvg-convert REQUIRED)
find_program(EPICYCLES_ICOTOOL icotool REQUIRED)

set(drawing ${PROJECT_SOURCE_DIR}/tools/desktop/epicycles.svg)
foreach(size 16 20 24 32 40 48 64 256)
    list(APPEND drawing_commands COMMAND ${EPICYCLES_RSVG} -w ${size} -h ${size} -o ${size}.png ${drawing})
    list(APPEND bitmaps ${size}.png)
endforeach()
list(TRANSFORM bitmaps PREPEND --raw= AT -1) # The icon holds its largest bitmap as a PNG, to save space.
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

# The program's import library is not used. It gets another name, so that it does not overwrite the DLL's.
set_target_properties(epicycles_program PROPERTIES WIN32_EXECUTABLE ON ARCHIVE_OUTPUT_NAME epicycles_program)
target_link_libraries(epicycles_program PRIVATE ${resources})
add_dependencies(epicycles_program epicycles_resources epicycles_launcher)
