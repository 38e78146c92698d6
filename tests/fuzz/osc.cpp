// Fuzzes the packets of --osc, and the commands that they give.
#include "control/osc_commands.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_osc(std::string_view bytes, Job& /*job*/) {
    CommandBacklog backlog;
    for (const OscMessage& message : parse_osc_packet(bytes).value_or(std::vector<OscMessage>()))
        if (std::optional<ControlCommand> command = command_of(message)) backlog.add(std::move(*command));
}

} // namespace epi
