// Fuzzes the lines of --control.
#include "control/control_command.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_command_line(std::string_view bytes, Job& /*job*/) {
    parse_command_line(bytes);
}

} // namespace epi
