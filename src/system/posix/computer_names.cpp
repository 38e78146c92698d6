// The names of the processor and of the system, on POSIX systems.
#include "system/computer_names.hpp"
#include "base/text.hpp"

#include <sys/utsname.h>

#include <fstream>

namespace epi {

std::string processor_name() {
    // Only Linux has this file.
    std::ifstream processors("/proc/cpuinfo");
    for (std::string line; std::getline(processors, line);) {
        const std::size_t colon = line.find(':');
        if (line.starts_with("model name") && colon != npos) return std::string(trim(line.substr(colon + 1)));
    }
    utsname names{};
    uname(&names);
    return names.machine;
}

std::string system_name() {
    utsname names{};
    uname(&names);
    return fmt::format("{} {}", std::string(names.sysname), std::string(names.release));
}

} // namespace epi
