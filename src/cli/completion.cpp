#include "cli/command.hpp"
#include "formats/readers.hpp"
#include "presets/presets.hpp"
#include "system/files.hpp"

#include <fmt/ranges.h>

namespace epi {
namespace {

/// The words that may follow an option: those of its hint that are not placeholders.
std::string choices_of(const Option& option) {
    std::string choices;
    if (option.name == "preset")
        for (const Preset& preset : all_presets()) choices += preset.name + " ";
    for (const std::string_view word : words(option.hint, "|"))
        if (word == lower(word)) choices.append(word).append(" ");
    return choices;
}

void print_completion(const Arguments& /*arguments*/) {
    std::string names;
    std::string values;
    std::string options;
    for (const Command& command : all_commands()) {
        names += command.name + " ";
        std::string own = "--help";
        for (const Option& option : command.options) {
            if (option.is_named()) own += " --" + option.name;
            const std::string choices = choices_of(option);
            const std::string line = fmt::format("        --{}) words='{}' ;;\n", option.name, choices);
            if (!choices.empty() && values.find(line) == std::string::npos) values += line;
        }
        options.insert(
            0, fmt::format("            {}) words='{}' ;;\n", command.name == "view" ? "*" : command.name, own));
    }
    std::vector<std::string_view> endings;
    for (const Reader& reader : all_readers()) std::ranges::copy(words(reader.extensions), std::back_inserter(endings));
    write_file("-", fmt::format(R"sh(# shellcheck shell=bash
_epicycles() {{
    local words=''
    case $3 in
{}    esac
    if [[ $2 == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    elif ((COMP_CWORD == 1)); then
        words='{}'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
    # Files that can be read come first; with none, bash offers them all.
    if [[ $2 != -* && $3 != -* ]]; then
        mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(compgen -d -- "$2"; compgen -f -- "$2" | grep -iE '\.({})(\.gz)?$')
    fi
}}
complete -o default -o filenames -F _epicycles epicycles
)sh",
                                values, options, names, fmt::join(endings, "|")));
}

} // namespace

Command completion_command() {
    return {
        "completion", "Print a completion script for bash", "  source <(epicycles completion)", {}, print_completion};
}

} // namespace epi
