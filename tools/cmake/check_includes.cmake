# Fails if a file in one folder of src includes a header from a folder that its target does not link.
# Static libraries would let such an include pass, since the program links them all in the end.
#   cmake -DFOLDER=src/render -DALLOWED=render,stages,gpu,... -P check_includes.cmake
cmake_minimum_required(VERSION 3.25)
string(REPLACE "," ";" allowed "${ALLOWED}")
cmake_path(GET FOLDER FILENAME layer)
cmake_path(GET FOLDER PARENT_PATH src)
file(GLOB_RECURSE files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file IN LISTS files)
    file(STRINGS ${file} includes REGEX "^ *# *include *[\"<][^/]+/")
    foreach(include IN LISTS includes)
        string(REGEX MATCH "[\"<]([^/]+)/" start "${include}")
        set(used ${CMAKE_MATCH_1})
        if(IS_DIRECTORY ${src}/${used} AND NOT used IN_LIST allowed)
            message(SEND_ERROR "${file} has ${include}, but ${layer} does not use ${used}. See src/CMakeLists.txt.")
        endif()
    endforeach()
endforeach()
