// Fuzzes the lines of --control.
#include "control/control_command.hpp"
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& /*job*/) {
    parse_command_line(bytes);
}
