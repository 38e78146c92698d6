// How other programs may control the window.
#pragma once

#include "system/udp.hpp"

#include <functional>
#include <optional>
#include <string_view>

namespace epi {

struct ControlOptions {
    bool reads_commands = false; ///< True if commands come on standard input, and answers go to standard output.
    std::optional<UdpAddress> osc;
    /// Optional. OSC has no answers, so this is told why a message was refused, at most once in a second.
    std::function<void(std::string_view)> on_refusal;
};

} // namespace epi
