#pragma once

#include <cstdint>

namespace epi {

/// In bytes.
std::uint64_t physical_memory();

/// Processor time, of this process and of the programs that it has run to their end. Only differences have meaning.
double processor_seconds();

} // namespace epi
