include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/epicycles)
write_basic_package_version_file(epicyclesConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS epicycles EXPORT epicycles FILE_SET HEADERS)
install(EXPORT epicycles NAMESPACE epicycles:: FILE epicyclesConfig.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/epicyclesConfigVersion.cmake DESTINATION ${package_folder})
if(NOT EPICYCLES_PROGRAM)
    return()
endif()

# The program describes itself, so these cannot fall behind its flags.
add_custom_command(OUTPUT epicycles.1.gz epicycles.bash epicycles.desktop
    DEPENDS epicycles_program tools/desktop/epicycles.desktop
    COMMAND cat ${PROJECT_SOURCE_DIR}/tools/desktop/epicycles.desktop > epicycles.desktop
    COMMAND epicycles_program formats --desktop >> epicycles.desktop
    COMMAND epicycles_program manual | gzip -9n > epicycles.1.gz
    COMMAND epicycles_program completion > epicycles.bash)
add_custom_command(OUTPUT epicycles-parallel.1.gz changelog.gz
    DEPENDS tools/debian/epicycles-parallel.1 tools/debian/changelog
    COMMAND gzip -9n < ${PROJECT_SOURCE_DIR}/tools/debian/epicycles-parallel.1 > epicycles-parallel.1.gz
    COMMAND gzip -9n < ${PROJECT_SOURCE_DIR}/tools/debian/changelog > changelog.gz)
add_custom_target(epicycles_manuals ALL
    DEPENDS epicycles.1.gz epicycles.bash epicycles.desktop epicycles-parallel.1.gz changelog.gz)

install(TARGETS epicycles_program)
install(PROGRAMS tools/render-parallel TYPE BIN RENAME epicycles-parallel)
install(FILES ${PROJECT_BINARY_DIR}/epicycles.1.gz ${PROJECT_BINARY_DIR}/epicycles-parallel.1.gz
    DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/epicycles.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME epicycles)
install(FILES ${PROJECT_BINARY_DIR}/epicycles.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES tools/desktop/epicycles.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES README.md ${PROJECT_BINARY_DIR}/changelog.gz TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
# The maintainer is whoever signed the newest entry of the changelog.
file(STRINGS tools/debian/changelog signature REGEX "^ -- " LIMIT_COUNT 1)
string(REGEX REPLACE "^ -- (.*>).*" "\\1" CPACK_PACKAGE_CONTACT "${signature}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "redraw any curve with a chain of rotating circles")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "epicycles turns a drawing, a text, a formula, a sound or a video into a
Fourier series, and draws that with Vulkan. It plays the result in a window,
and writes it as a video, a picture, a sound or a file for a drawing machine.

The package also has the C++ library and its headers.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/tools/debian/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_POST_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/tools/debian/finish.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd, ffmpeg, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter, poppler-utils, zenity | kdialog | libnotify-bin | x11-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "parallel, rsync")
include(CPack)
