# These tests see only what a user of the library sees: its headers, as C++17, and the shared library.
set(CMAKE_CXX_STANDARD 17)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(epicycles_api_tests ${sources})
target_link_libraries(epicycles_api_tests PRIVATE epicycles::epicycles epicycles_options Catch2::Catch2)
target_compile_definitions(epicycles_api_tests PRIVATE EPICYCLES_ROOT="${PROJECT_SOURCE_DIR}")
target_compile_options(epicycles_api_tests PRIVATE -O0)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(cache XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
catch_discover_tests(epicycles_api_tests TEST_PREFIX "library: " PROPERTIES TIMEOUT 600 ENVIRONMENT ${cache})

# This test is hidden from the list above, because it needs a process in which Vulkan finds no driver.
set(nowhere ${CMAKE_CURRENT_BINARY_DIR}/no-such-driver.json)
add_test(NAME "library: terms need no Vulkan driver" COMMAND epicycles_api_tests [no-driver])
set_tests_properties("library: terms need no Vulkan driver" PROPERTIES TIMEOUT 600
    FAIL_REGULAR_EXPRESSION "No tests ran"
    ENVIRONMENT "${cache};VK_ICD_FILENAMES=${nowhere};VK_DRIVER_FILES=${nowhere}")

add_executable(epicycles_guide ${PROJECT_SOURCE_DIR}/docs/example/guide.cpp)
target_link_libraries(epicycles_guide PRIVATE epicycles::epicycles epicycles_options)
target_compile_options(epicycles_guide PRIVATE -O0)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/guide)
add_test(NAME "library: the guide's examples run" COMMAND epicycles_guide WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/guide)
set_tests_properties("library: the guide's examples run" PROPERTIES TIMEOUT 600 ENVIRONMENT ${cache})
