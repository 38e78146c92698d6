// Facts about the computer, and about how much of it the program uses.
#pragma once

#include <cstdint>

namespace epi {

/// Returns the size of the computer's main memory, in bytes.
std::uint64_t physical_memory();

/// Returns the processor time that this process and its finished child processes have used. Only the difference between
/// two results has a meaning.
double processor_seconds();

} // namespace epi
