find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(epicycles_oracles REQUIRED IMPORTED_TARGET fftw3)

file(GLOB sources CONFIGURE_DEPENDS *.cpp input/*.cpp stages/*.cpp support/*.cpp)
add_executable(epicycles_tests ${sources})
target_include_directories(epicycles_tests PRIVATE .)
target_link_libraries(epicycles_tests PRIVATE epicycles_studio epicycles_bench epicycles_diagnosis Catch2::Catch2 rapidcheck PkgConfig::epicycles_glfw
    PkgConfig::epicycles_oracles PkgConfig::epicycles_readers)
target_compile_definitions(epicycles_tests PRIVATE
    EPICYCLES_PROGRAM="$<TARGET_FILE:epicycles_program>" EPICYCLES_ROOT="${PROJECT_SOURCE_DIR}"
    EPICYCLES_LAYER_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/layer")
target_compile_options(epicycles_tests PRIVATE -Og)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
add_subdirectory(layer)
add_dependencies(epicycles_tests epicycles_program epicycles_faults)

include(Catch)
catch_discover_tests(epicycles_tests PROPERTIES TIMEOUT 600 ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
