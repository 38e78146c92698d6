#include "cli/command.hpp"
#include "system/files.hpp"

#include <set>
#include <utility>
#include <vector>

namespace epi {
namespace {

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char c : text) escaped += c == '-' ? "\\-" : std::string(1, c);
    return escaped;
}

std::string entry(const Option& option) {
    return fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(option.spelling()), roff(option.hint), roff(option.help));
}

void print_manual(const Arguments& /*arguments*/) {
    std::string page = ".TH EPICYCLES 1 \"\" \"epicycles " EPICYCLES_VERSION
                       "\"\n.SH NAME\nepicycles \\- redraw any curve with a chain of rotating circles\n"
                       ".SH SYNOPSIS\n\\fBepicycles\\fR [COMMAND] [SOURCE] [OPTIONS]\n.SH COMMANDS\n";
    const std::vector<Command> commands = all_commands();
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
        for (const Option& option : command.options)
            if (option.group == "Options") page += entry(option);
        for (const std::string_view example : words(command.examples, "\n"))
            page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(example));
    }
    std::string group;
    for (const Option& option : commands.front().options) {
        if (option.group == "Options") continue;
        if (std::exchange(group, option.group) != group) page += fmt::format(".SH \"{} options\"\n", group);
        page += entry(option);
    }
    write_file("-", page + ".SH \"EXIT STATUS\"\n0 when done, 1 on failure, 2 for wrong usage.\n.SH FILES\n"
                           "Compiled shaders are cached in $XDG_CACHE_HOME/epicycles, and unsaved drawings kept in "
                           "$XDG_STATE_HOME/epicycles.\n");
}

} // namespace

Command manual_command() {
    return {"manual", "Print the manual page", "  epicycles manual | man -l -", {}, print_manual};
}

} // namespace epi
