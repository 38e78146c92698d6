#include "control/osc_commands.hpp"

#include "base/overloaded.hpp"
#include "scene/settings.hpp"
#include "scene/show_settings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace epi {
namespace {

/// A button sends 1 or true when it is pressed, and 0 or false when it is let go.
bool is_release(const OscMessage& message) {
    if (message.arguments.empty()) return false;
    const OscArgument& first = message.arguments.front();
    return first == OscArgument(0.0) || first == OscArgument(false);
}

std::string text_of(const OscArgument& argument, bool rounds) {
    return match(
        argument, [rounds](double number) { return fmt::format("{}", rounds ? std::round(number) : number); },
        [](bool on) { return std::string(on ? "true" : "false"); }, [](const std::string& text) { return text; },
        [](OscOther /*other*/) -> std::string { throw UsageError("a value must be a number, a string or a colour"); });
}

/// The texts that the arguments may stand for, the most exact first. Most faders and switches send only floats.
std::vector<std::string> readings_of(const OscMessage& message) {
    std::vector<std::string> exact;
    std::vector<std::string> rounded;
    for (const OscArgument& argument : message.arguments) {
        exact.push_back(text_of(argument, false));
        rounded.push_back(text_of(argument, true));
    }
    std::vector<std::string> readings{fmt::format("{}", fmt::join(exact, ",")),
                                      fmt::format("{}", fmt::join(rounded, ",")),
                                      fmt::format("{}", fmt::join(rounded, "x"))};
    const auto* const number = exact.size() == 1 ? std::get_if<double>(&message.arguments.front()) : nullptr;
    if (number != nullptr && std::isfinite(*number)) readings.emplace_back(*number != 0 ? "true" : "false");
    return readings;
}

bool takes_value(std::string_view name, std::string_view value) {
    try {
        check_setting_value(name, value);
    } catch (const UsageError&) {
        return false;
    }
    return true;
}

ControlCommand setting_command(const std::string& name, const OscMessage& message) {
    const std::span<const Setting> settings = all_settings();
    const auto setting = std::ranges::find(settings, name, &Setting::name);
    if (setting != settings.end() && setting->may_name_file)
        throw UsageError("OSC cannot open files, and {} may name one", name);
    if (message.arguments.empty())
        throw UsageError("'{}' is not a command, or is a setting without a value", excerpt(name));

    const std::vector<std::string> readings = readings_of(message);
    const auto taken = std::ranges::find_if(readings, [&](const std::string& text) { return takes_value(name, text); });
    if (taken == readings.end()) check_setting_value(name, readings.front()); // This throws, with the reason.
    return {.verb = Verb::set, .name = name, .value = *taken};
}

bool may_change_slide(const ControlCommand& command) {
    return command.verb == Verb::next || command.verb == Verb::previous || command.verb == Verb::restart ||
           command.name == show_setting::slide;
}

} // namespace

std::optional<ControlCommand> command_of(const OscMessage& message) {
    constexpr std::string_view prefix = "/epicycles/";
    if (!message.address.starts_with(prefix)) return std::nullopt;
    const std::string name = message.address.substr(prefix.size());
    const auto* const rule = std::ranges::find(verb_rules, name, &VerbRule::word);
    if (rule == verb_rules.end()) return setting_command(name, message);
    if (rule->uses_file) throw UsageError("OSC cannot open or write files, as {} does", name);
    if (rule->takes != VerbRule::Takes::nothing) throw UsageError("a setting's address is /epicycles/NAME");
    if (is_release(message)) return std::nullopt;
    return ControlCommand{.verb = static_cast<Verb>(rule - verb_rules.begin())};
}

void CommandBacklog::add(ControlCommand command) {
    if (command.verb == Verb::set) {
        const auto ends_search = [&](const ControlCommand& earlier) {
            return earlier.name == command.name || may_change_slide(earlier) || may_change_slide(command);
        };
        const auto found = std::find_if(commands_.rbegin(), commands_.rend(), ends_search);
        if (found != commands_.rend() && found->name == command.name) commands_.erase(std::next(found).base());
    }
    if (commands_.size() < most_commands) commands_.push_back(std::move(command));
}

std::deque<ControlCommand> CommandBacklog::take_all() {
    return std::exchange(commands_, {});
}

} // namespace epi
