// The command `manual`. It prints every command and flag, as a manual page in roff or as the page docs/flags.md.

#include "cli/command.hpp"
#include "cli/scene_options.hpp"
#include "system/files.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace epi {
namespace {

constexpr const char* exit_statuses = "0 when done, 1 on failure, 2 for wrong usage.";

/// The headings of the shared options in a list, each once and in order.
std::vector<std::string> shared_groups_in(const std::vector<Option>& options) {
    std::vector<std::string> groups;
    for (const Option& option : options)
        if (option.group != command_group && std::ranges::count(groups, option.group) == 0)
            groups.push_back(option.group);
    return groups;
}

/// Puts a backslash before each of the `special` characters.
std::string with_backslashes(std::string_view text, std::string_view special) {
    std::string escaped;
    for (const char character : text) {
        if (special.find(character) != std::string_view::npos) escaped += '\\';
        escaped += character;
    }
    return escaped;
}

std::string roff_text(std::string_view text) {
    // "\&" prints nothing. It keeps a leading dot or quote from being taken for a request.
    return "\\&" + with_backslashes(text, "-");
}

std::string roff_entries(const std::vector<Option>& options, std::string_view group) {
    std::string entries;
    for (const Option& option : options)
        if (option.group == group)
            entries += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff_text(option.spelling()), roff_text(option.hint),
                                   roff_text(option.help));
    return entries;
}

std::string roff_manual(const std::vector<Command>& commands, const std::vector<Option>& shared) {
    std::string page = ".TH EPICYCLES 1 \"\" \"epicycles " EPICYCLES_VERSION "\"\n"
                       ".SH NAME\nepicycles \\- redraw any curve with a chain of rotating circles\n"
                       ".SH SYNOPSIS\n\\fBepicycles\\fR [COMMAND] [SOURCE] [OPTIONS]\n"
                       ".SH COMMANDS\n";
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}.\n", command.name, roff_text(command.summary));
        page += roff_entries(command.options, command_group);
        for (const std::string& example : command.examples)
            page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff_text("  " + example));
    }
    for (const std::string& group : shared_groups_in(shared))
        page += fmt::format(".SH \"{} options\"\n{}", group, roff_entries(shared, group));
    page += fmt::format(".SH \"EXIT STATUS\"\n{}\n", exit_statuses);
    return page + ".SH FILES\nCompiled shaders are cached in $XDG_CACHE_HOME/epicycles, and unsaved drawings kept in "
                  "$XDG_STATE_HOME/epicycles.\n";
}

std::string markdown_text(std::string_view text) {
    return with_backslashes(text, "\\|*_<[");
}

/// A cell of a table, set as code. A bar ends the cell even there, unless it is escaped.
std::string markdown_code(std::string_view text) {
    return text.empty() ? "" : fmt::format("`{}`", with_backslashes(text, "|"));
}

/// Returns nothing for a group that has no options.
std::string markdown_table(const std::vector<Option>& options, std::string_view group) {
    std::string rows;
    for (const Option& option : options)
        if (option.group == group)
            rows += fmt::format("| {} | {} | {} |\n", markdown_code(option.spelling()), markdown_code(option.hint),
                                markdown_text(option.help));
    return rows.empty() ? "" : "\n| flag | value | meaning |\n| --- | --- | --- |\n" + rows;
}

std::string markdown_link_to(const std::string& heading) {
    std::string anchor = lower(heading);
    std::ranges::replace(anchor, ' ', '-');
    return fmt::format("[{}](#{})", heading, anchor);
}

std::string markdown_section(const Command& command) {
    std::string section = fmt::format("\n### {}\n\n{}.\n", command.name, markdown_text(command.summary));
    section += fmt::format("\n```sh\n{}\n```\n", fmt::join(command.examples, "\n"));
    section += markdown_table(command.options, command_group);
    std::vector<std::string> links;
    for (const std::string& group : shared_groups_in(command.options)) links.push_back(markdown_link_to(group));
    if (!links.empty()) section += fmt::format("\nIt accepts these shared flags: {}.\n", fmt::join(links, ", "));
    return section;
}

std::string markdown_manual(const std::vector<Command>& commands, const std::vector<Option>& shared) {
    std::string page = R"text(# Commands and flags

The program prints this page from its own tables, so do not edit it. To regenerate it, run
`build/epicycles manual --markdown > docs/flags.md`.

The usage is `epicycles [COMMAND] [SOURCE] [FLAGS]`. `epicycles COMMAND --help` lists the flags that matter to a command,
and `--help-all` lists every flag that it accepts. A value in parentheses is the default.
)text";
    page += fmt::format("The exit status is {}\n\n## Commands\n", exit_statuses);
    for (const Command& command : commands) page += markdown_section(command);
    page += "\n## Shared flags\n";
    for (const std::string& group : shared_groups_in(shared))
        page += fmt::format("\n### {}\n{}", group, markdown_table(shared, group));
    return page;
}

void print_manual(const Arguments& arguments) {
    const std::vector<Command> commands = all_commands();
    const std::vector<Option> shared = with_scene_options({}, {});
    write_file("-", arguments.is_on("markdown") ? markdown_manual(commands, shared) : roff_manual(commands, shared));
}

} // namespace

Command manual_command() {
    const Option markdown{.name = "markdown", .help = "Print the reference of all commands and flags in Markdown"};
    return {.name = "manual",
            .summary = "Print the manual page",
            .examples = {"epicycles manual | man -l -"},
            .options = {markdown},
            .run = print_manual};
}

} // namespace epi
