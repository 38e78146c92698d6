# The Python package. It is put together in python/epicycles of the build folder, from where the tests import it.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module OPTIONAL_COMPONENTS Development.SABIModule)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)
set(package ${PROJECT_BINARY_DIR}/python/epicycles)

# With its backend in a package of its own, one module serves every version of Python.
file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
nanobind_add_module(epicycles_core BACKEND_MODULE nanobind_backend NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(epicycles_core PRIVATE ..)
target_link_libraries(epicycles_core PRIVATE epicycles::epicycles epicycles_options)
set_target_properties(epicycles_core PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
    INSTALL_RPATH $ORIGIN/lib)

add_custom_command(OUTPUT ${package}/_core.pyi DEPENDS epicycles_core VERBATIM
    COMMAND ${Python_EXECUTABLE} -P -m nanobind.stubgen --quiet --import $<TARGET_FILE_DIR:epicycles_core> --module _core
        --output-file ${package}/_core.pyi)

add_executable(epicycles_write_settings write_settings/main.cpp)
target_link_libraries(epicycles_write_settings PRIVATE epicycles::epicycles epicycles_options fmt::fmt)
add_custom_command(OUTPUT ${package}/settings.py DEPENDS epicycles_write_settings
    COMMAND epicycles_write_settings > ${package}/settings.py)

add_custom_target(epicycles_python ALL DEPENDS epicycles_program ${package}/_core.pyi ${package}/settings.py)

file(MAKE_DIRECTORY ${package}/bin)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/epicycles ${package}/bin/epicycles SYMBOLIC)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/epicycles epicycles/*.py epicycles/py.typed)
foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/epicycles/${module} ${package}/${module} SYMBOLIC)
endforeach()

# A wheel cannot hold links, so the library goes under the name by which it is loaded.
set(for_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS epicycles_core DESTINATION epicycles ${for_wheel})
install(TARGETS epicycles_program DESTINATION epicycles/bin ${for_wheel})
install(FILES $<TARGET_FILE:epicycles> DESTINATION epicycles/lib RENAME $<TARGET_SONAME_FILE_NAME:epicycles> ${for_wheel})
install(FILES ${package}/_core.pyi ${package}/settings.py DESTINATION epicycles ${for_wheel})
