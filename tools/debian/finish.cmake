# CPack runs this on the finished .deb. It always adds scripts that call ldconfig, for which Debian has a trigger, so
# they are taken out again. The notes for lintian go in here, because no other way of installing has a use for them.
foreach(package IN LISTS CPACK_PACKAGE_FILES)
    if(NOT package MATCHES "\\.deb$")
        continue()
    endif()
    set(folder ${package}.unpacked)
    execute_process(COMMAND dpkg-deb --raw-extract ${package} ${folder} COMMAND_ERROR_IS_FATAL ANY)
    file(REMOVE ${folder}/DEBIAN/postinst ${folder}/DEBIAN/postrm)

    set(overrides usr/share/lintian/overrides/epicycles)
    configure_file(${CMAKE_CURRENT_LIST_DIR}/lintian-overrides ${folder}/${overrides} COPYONLY)
    file(MD5 ${folder}/${overrides} sum)
    file(APPEND ${folder}/DEBIAN/md5sums "${sum}  ${overrides}\n")

    # The permissions must not depend on the umask of whoever makes the package.
    execute_process(COMMAND chmod -R u=rwX,go=rX ${folder} COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND dpkg-deb --root-owner-group -Zgzip --build ${folder} ${package} COMMAND_ERROR_IS_FATAL ANY)
    file(REMOVE_RECURSE ${folder})
endforeach()
