// Runs the tests' scripts in the bash of the host, which is this system or the one that Wine runs on.
#pragma once

#include "system/disk.hpp"

#include <string>

namespace epi::test {

std::string name_on_host(const Path& path);
/// Runs the folder's file "script" there, with its output in "out" and "err". Returns its status.
int run_script_in(const Path& folder);

} // namespace epi::test
