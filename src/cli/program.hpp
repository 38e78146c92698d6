// The command line as a whole: it parses the arguments, runs one command, and reports its failure.
#pragma once

#include <string>
#include <vector>

namespace epi {

/// `words` are the arguments after the program's name. Returns the exit status: 0 when done, 1 on failure, and 2 for
/// wrong usage.
int run_program(std::vector<std::string> words) noexcept;

} // namespace epi
