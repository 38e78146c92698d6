#pragma once

#include <string>
#include <vector>

namespace epi {

/// Gives the exit status: 0 done, 1 failed, 2 wrong usage.
int run_program(std::vector<std::string> words) noexcept;

} // namespace epi
