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
add_custom_target(epicycles_manuals ALL DEPENDS epicycles.1.gz epicycles.bash epicycles.desktop)

install(TARGETS epicycles_program)
install(PROGRAMS tools/render-parallel TYPE BIN RENAME epicycles-parallel)
install(FILES ${PROJECT_BINARY_DIR}/epicycles.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/epicycles.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME epicycles)
install(FILES ${PROJECT_BINARY_DIR}/epicycles.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES tools/desktop/epicycles.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The epicycles project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd, ffmpeg, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter, poppler-utils, zenity | kdialog | libnotify-bin | x11-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "parallel")
include(CPack)
