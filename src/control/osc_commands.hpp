// Turns OSC messages into commands. No message gives a command that opens or writes a file.
#pragma once

#include "control/control_command.hpp"
#include "control/osc_packet.hpp"

#include <deque>
#include <optional>

namespace epi {

/// Returns nothing for an address outside /epicycles/, and for the release of a button. Throws UsageError for a wrong
/// name or value, and for whatever would use a file.
std::optional<ControlCommand> command_of(const OscMessage& message);

/// The commands that wait for the window's next frame.
class CommandBacklog {
public:
    static constexpr std::size_t most_commands = 256;

    /// A setting replaces an earlier value of the same setting, unless the slide may change between the two. A command
    /// for which there is no room is dropped.
    void add(ControlCommand command);
    [[nodiscard]] bool empty() const { return commands_.empty(); }
    std::deque<ControlCommand> take_all();

private:
    std::deque<ControlCommand> commands_;
};

} // namespace epi
