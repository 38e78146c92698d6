#include "cli/command.hpp"
#include "formats/readers.hpp"
#include "presets/presets.hpp"
#include "system/files.hpp"

#include <fmt/ranges.h>

namespace epi {
namespace {

// Bash passes the word that is being completed as $2, and the word before it as $3.
constexpr const char* completion_script = R"sh(# shellcheck shell=bash
_epicycles() {{
    local words=''
    case $3 in
{value_cases}    esac
    if [[ $2 == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{flag_cases}        esac
    elif ((COMP_CWORD == 1)); then
        words='{commands}'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
    # Files that can be read come first; with none, bash offers them all.
    if [[ $2 != -* && $3 != -* ]]; then
        mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(compgen -d -- "$2"; compgen -f -- "$2" | grep -iE '\.({extensions})(\.gz)?$')
    fi
}}
complete -o default -o filenames -F _epicycles epicycles
)sh";

/// The words that may follow an option. They come from its hint, where placeholders are in capitals.
std::string choices_of(const Option& option) {
    std::string choices;
    if (option.name == "preset")
        for (const Preset& preset : all_presets()) choices += preset.name + " ";
    for (const std::string_view word : words(option.hint, "|"))
        if (word == lower(word)) choices.append(word).append(" ");
    return choices;
}

/// One case for each flag that has choices.
std::string value_cases(const std::vector<Command>& commands) {
    std::string cases;
    for (const Command& command : commands)
        for (const Option& option : command.options) {
            const std::string choices = choices_of(option);
            const std::string line = fmt::format("        --{}) words='{}' ;;\n", option.name, choices);
            if (!choices.empty() && cases.find(line) == std::string::npos) cases += line;
        }
    return cases;
}

std::string flag_case(const Command& command, std::string_view pattern) {
    std::string flags = "--help --help-all";
    for (const Option& option : command.options)
        if (option.is_flag()) flags += " --" + option.name;
    return fmt::format("            {}) words='{}' ;;\n", pattern, flags);
}

/// One case for each command. The last matches anything, since the word "view" may be left out.
std::string flag_cases(const std::vector<Command>& commands) {
    const Command view = view_command();
    std::string cases;
    for (const Command& command : commands)
        if (command.name != view.name) cases += flag_case(command, command.name);
    return cases + flag_case(view, "*");
}

void print_completion(const Arguments& /*arguments*/) {
    const std::vector<Command> commands = all_commands();
    std::string names;
    for (const Command& command : commands) names += command.name + " ";
    std::vector<std::string_view> extensions;
    for (const Reader& reader : all_readers())
        for (const std::string_view extension : words(reader.extensions)) extensions.push_back(extension);
    write_file("-", fmt::format(fmt::runtime(completion_script), fmt::arg("value_cases", value_cases(commands)),
                                fmt::arg("flag_cases", flag_cases(commands)), fmt::arg("commands", names),
                                fmt::arg("extensions", fmt::join(extensions, "|"))));
}

} // namespace

Command completion_command() {
    return {.name = "completion",
            .summary = "Print a completion script for bash",
            .examples = {"source <(epicycles completion)"},
            .run = print_completion};
}

} // namespace epi
