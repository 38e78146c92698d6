// What the Python package supplies on a machine that lacks it. The package says where that is through environment
// variables, which reach both the library and the program.
#pragma once

#include "system/path.hpp"

#include <optional>
#include <string>

namespace epi {

/// True if the Python package loaded this library or started this program.
bool is_python_package();

/// The path of a file in the package's folder `fallback`, if it has one of this name.
std::optional<Path> bundled_file(const Path& name);

/// The program that $EPICYCLES_FFMPEG names, or else "ffmpeg".
std::string ffmpeg_program();

} // namespace epi
