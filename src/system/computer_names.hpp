// The names by which a report of a measurement says where it was made. None of them identifies a user or a host.
#pragma once

#include <string>

namespace epi {

/// Returns the processor's model, such as "AMD EPYC 7B13". If the system does not say, it returns the architecture.
std::string processor_name();

/// Returns the operating system and its version, such as "Linux 6.1.0".
std::string system_name();

} // namespace epi
