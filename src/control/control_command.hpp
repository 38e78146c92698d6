// The commands with which another program controls the window. docs/control.md describes them for the user.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace epi {

enum class Verb { set, get, play, pause, next, previous, restart, black, quit, open, screenshot, record, stop };

struct VerbRule {
    enum class Takes { nothing, name, name_and_value, path };

    std::string_view word;
    Takes takes = Takes::nothing;
    bool uses_file = false; ///< True if the command opens or writes a file.
};

/// In the order of the enumerators.
inline constexpr auto verb_rules = std::to_array<VerbRule>({
    {.word = "set", .takes = VerbRule::Takes::name_and_value},
    {.word = "get", .takes = VerbRule::Takes::name},
    {.word = "play"},
    {.word = "pause"},
    {.word = "next"},
    {.word = "previous"},
    {.word = "restart"},
    {.word = "black"},
    {.word = "quit"},
    {.word = "open", .takes = VerbRule::Takes::path, .uses_file = true},
    {.word = "screenshot", .takes = VerbRule::Takes::path, .uses_file = true},
    {.word = "record", .takes = VerbRule::Takes::path, .uses_file = true},
    {.word = "stop", .uses_file = true},
});

struct ControlCommand {
    Verb verb = Verb::get;
    std::string name;  ///< The setting's, for `set` and `get`.
    std::string value; ///< The setting's value, or the path.

    bool operator==(const ControlCommand&) const = default;
};

/// The most bytes in a line, without its line feed.
constexpr std::size_t longest_command_line = 8192;

/// Parses one line. Throws UsageError if it is no command. Of a setting, it checks the name and the value.
ControlCommand parse_command_line(std::string_view line);

/// Throws UsageError unless a setting of a scene or of a show has this name, and would take this value.
void check_setting_value(std::string_view name, std::string_view value);

} // namespace epi
