#pragma once

#include "system/disk.hpp"

#include <string>

// The tests' scripts run in the bash of the host: this system, or the one that Wine runs on.

namespace epi::test {

std::string name_on_host(const Path& path);
/// Runs the folder's file "script" there, with its output in "out" and "err". Gives its status.
int run_script_in(const Path& folder);

} // namespace epi::test
