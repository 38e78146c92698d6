#include "control/control_command.hpp"

#include "scene/settings.hpp"
#include "scene/show_settings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace epi {
namespace {

/// Removes the first word from `text`, with the spaces around it, and returns it.
std::string_view take_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text = trim(text.substr(word.size()));
    return word;
}

Verb verb_named(std::string_view word) {
    const auto* const found = std::ranges::find(verb_rules, word, &VerbRule::word);
    if (found != verb_rules.end()) return static_cast<Verb>(found - verb_rules.begin());
    std::vector<std::string_view> known;
    known.reserve(verb_rules.size());
    for (const VerbRule& rule : verb_rules) known.push_back(rule.word);
    throw UsageError("'{}' is not one of {}", excerpt(word), fmt::join(known, ", "));
}

} // namespace

void check_setting_value(std::string_view name, std::string_view value) {
    if (!is_utf8(value)) throw UsageError("the value is not UTF-8");
    if (name == show_setting::slide) {
        static_cast<void>(codec::slide_number().parse_flag(name, value));
    } else if (name == show_setting::at_end) {
        static_cast<void>(codec::at_end().parse_flag(name, value));
    } else if (name == show_setting::transition) {
        static_cast<void>(codec::transition().parse_flag(name, value));
    } else {
        Scene trial;
        setting_named(name).set(trial, value);
    }
}

ControlCommand parse_command_line(std::string_view line) {
    using Takes = VerbRule::Takes;
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF"; // PowerShell starts its input with one.
    if (line.size() > longest_command_line)
        throw UsageError("the line is longer than the limit of {} bytes", grouped(longest_command_line));
    if (line.find('\0') != npos) throw UsageError("the line has a zero byte; commands are UTF-8 text");
    if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    if (trim(line).empty()) throw UsageError("the line is empty");

    ControlCommand command{.verb = verb_named(take_word(line))};
    const VerbRule& rule = verb_rules.at(static_cast<std::size_t>(command.verb));
    if (rule.takes == Takes::name || rule.takes == Takes::name_and_value) {
        command.name = take_word(line);
        if (command.name.empty()) throw UsageError("{} needs the name of a setting", rule.word);
    }
    command.value = line;
    if (rule.takes == Takes::name_and_value)
        check_setting_value(command.name, command.value);
    else if (rule.takes == Takes::path && (line.empty() || line == "-"))
        throw UsageError("{} needs the name of a file", rule.word);
    else if (rule.takes != Takes::path && !line.empty())
        throw UsageError("{} does not take '{}'", rule.word, excerpt(line));
    return command;
}

} // namespace epi
