# FFTW is under the GPL, so this stays outside the product.
pkg_check_modules(epicycles_baseline_libraries REQUIRED IMPORTED_TARGET fftw3 cairo)
add_executable(epicycles_baselines baselines.cpp peers.cpp)
target_link_libraries(epicycles_baselines PRIVATE epicycles_bench PkgConfig::epicycles_baseline_libraries)
set_target_properties(epicycles_baselines PROPERTIES OUTPUT_NAME baselines RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
