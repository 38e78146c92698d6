// Fuzzes the G-code reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_gcode(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "gcode"}, job);
}

} // namespace epi
