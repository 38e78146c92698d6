#include "cli/control_options.hpp"

#include "cli/messages.hpp"
#include "control/osc_listener.hpp"
#include "scene/scene.hpp"

#include <algorithm>

namespace epi {

std::vector<Option> with_control_options(std::vector<Option> options) {
    options.push_back(
        {.name = "control", .help = "Take commands on standard input, such as 'set terms 40' and 'next'"});
    options.push_back({.name = "osc",
                       .hint = "[ADDRESS:]PORT",
                       .help = "Take OSC messages over UDP; only from this computer, unless an address is given"});
    return options;
}

ControlOptions control_options_from(const Arguments& arguments) {
    ControlOptions options{.reads_commands = arguments.is_on("control"), .on_refusal = print_message};
    const auto names_standard_input = [&](const char* name) {
        return std::ranges::count(arguments.texts(name), "-") > 0;
    };
    if (options.reads_commands &&
        (names_standard_input("SOURCE") || std::ranges::any_of(combination_names, names_standard_input)))
        throw UsageError("--control reads standard input, so no source can be '-'");
    if (const std::optional<std::string> address = arguments.text("osc"))
        options.osc = parse_listening_address(*address);
    return options;
}

} // namespace epi
