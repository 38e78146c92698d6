// What a command of the program is: its name, its flags and the function that runs it. The parser, the help, the manual
// and the completion script all come from these. To add a command, give it a file, and list it in all_commands().
#pragma once

#include "scene/codecs.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace epi {

/// The heading of the options that belong to one command. The options under other headings are shared.
inline constexpr const char* command_group = "Options";

/// A flag, or a positional argument.
struct Option {
    std::string name; ///< A flag's name has no leading dashes. A positional argument's name is in capitals.
    std::string hint; ///< What the value looks like. It is empty for a switch.
    std::string help;
    std::string group = command_group; ///< The heading under which it is listed.
    bool in_short_help = true;         ///< False if only --help-all lists it.
    bool repeats = false;              ///< True for a positional argument that takes several values.

    [[nodiscard]] bool is_flag() const { return name == lower(name); }
    [[nodiscard]] bool is_switch() const { return hint.empty(); }
    /// The names that the user may type, separated by commas, as in "-o,--output".
    [[nodiscard]] std::string spelling() const;
};

/// The options that the user gave, as text.
class Arguments {
public:
    void put(const std::string& name, const std::string& value) { values_[name] = {value}; }
    void put_all(const std::string& name, const std::vector<std::string>& values) { values_[name] = values; }

    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
    /// Returns how many of these options were given.
    [[nodiscard]] std::size_t count_given(std::initializer_list<const char*> names) const;
    [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
    /// All the values of an option that repeats.
    [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
    /// True if a switch was given, and not as --name=false.
    [[nodiscard]] bool is_on(const std::string& name) const { return text(name) == "true"; }

    /// Returns the parsed value, if the option was given. Throws UsageError if the codec refuses it.
    template <class Value>
    [[nodiscard]] std::optional<Value> value(const std::string& name, const Codec<Value>& codec) const {
        const std::optional<std::string> given = text(name);
        if (!given) return std::nullopt;
        return codec.parse_flag(name, *given);
    }

private:
    std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
    std::string name;
    std::string summary;               ///< One line, without a full stop.
    std::vector<std::string> examples; ///< Lines for a shell.
    std::vector<Option> options;
    std::function<void(const Arguments&)> run; ///< Reports a failure by throwing.
};

/// Every command, in the order in which the help lists them.
std::vector<Command> all_commands();

Command view_command();
Command render_command();
Command encode_command();
Command terms_command();
Command chain_command();
Command outline_command();
Command points_command();
Command analyze_command();
Command presets_command();
Command formats_command();
Command bench_command();
Command devices_command();
Command manual_command();
Command completion_command();

} // namespace epi
