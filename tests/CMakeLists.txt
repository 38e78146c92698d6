find_package(Catch2 REQUIRED)
pkg_check_modules(epicycles_oracles REQUIRED IMPORTED_TARGET fftw3)

# tests/NAME holds the tests of src/NAME. One program runs them all, except for the folders that are built separately.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp */*.cpp)
list(FILTER sources EXCLUDE REGEX "^(api|data|fuzz|layer|windows)/")
add_executable(epicycles_tests ${sources})
# Files are compiled in groups, so names in anonymous namespaces must differ across all of these folders.
set_target_properties(epicycles_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
target_include_directories(epicycles_tests PRIVATE .)
target_link_libraries(epicycles_tests PRIVATE epicycles_bench epicycles_diagnosis Catch2::Catch2
    epicycles_window PkgConfig::epicycles_oracles PkgConfig::epicycles_readers)
target_compile_definitions(epicycles_tests PRIVATE EPICYCLES_ROOT="${PROJECT_SOURCE_DIR}"
    EPICYCLES_PROGRAM_FOLDER="$<IF:$<BOOL:${WIN32}>,${CMAKE_CURRENT_SOURCE_DIR}/support/windows,${PROJECT_BINARY_DIR}>"
    EPICYCLES_LAYER_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/layer")
target_compile_options(epicycles_tests PRIVATE -Og)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
add_dependencies(epicycles_tests epicycles_program)

if(WIN32) # tools/test-windows runs all but the tests tagged [posix]
    file(GLOB sources CONFIGURE_DEPENDS support/windows/*.cpp windows/*_test.cpp)
    target_sources(epicycles_tests PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # windows.h defines "small" and "near"
    add_executable(epicycles_repeat windows/repeat.cpp)
    target_link_libraries(epicycles_repeat PRIVATE epicycles_system -municode)
    add_executable(epicycles_example ../docs/example/example.cpp)
    target_link_libraries(epicycles_example PRIVATE epicycles)
    set_target_properties(epicycles PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    return()
endif()

find_package(rapidcheck REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS support/posix/*.cpp)
target_sources(epicycles_tests PRIVATE ${sources})
target_link_libraries(epicycles_tests PRIVATE rapidcheck)
add_subdirectory(layer)
add_dependencies(epicycles_tests epicycles_faults)

include(Catch)
catch_discover_tests(epicycles_tests PROPERTIES TIMEOUT 600 ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
add_subdirectory(api)

if(EPICYCLES_PYTHON)
    # Selenium comes from Debian, so the page's tests run in the system's Python.
    set(pytest -m pytest -q -p no:cacheprovider)
    add_test(NAME "Python package" COMMAND ${Python_EXECUTABLE} ${pytest} python --ignore python/slow
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    add_test(NAME "Web page" COMMAND /usr/bin/python3 ${pytest} web WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set(variables PYTHONPATH=${PROJECT_BINARY_DIR}/python PYTHONDONTWRITEBYTECODE=1
        EPICYCLES_PROGRAM=${PROJECT_BINARY_DIR}/epicycles XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
    set_tests_properties("Python package" "Web page" PROPERTIES TIMEOUT 900 COST 100 ENVIRONMENT "${variables}")
endif()
