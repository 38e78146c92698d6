# Makes web_assets.inc, which export/page/page_html.cpp includes.
file(GLOB files CONFIGURE_DEPENDS *.js *.html *.css shaders/*.glsl ${PROJECT_SOURCE_DIR}/shaders/*.h)
add_custom_command(OUTPUT web_assets.inc VERBATIM
    DEPENDS bundle.cmake ${files} ${PROJECT_SOURCE_DIR}/shaders/shading.glsl
    COMMAND ${CMAKE_COMMAND} -DSHARED=${PROJECT_SOURCE_DIR}/shaders -P ${CMAKE_CURRENT_SOURCE_DIR}/bundle.cmake)
add_custom_target(epicycles_web DEPENDS web_assets.inc)
