// The switches that change how a device does its work, as a table. Meters, a benchmark's result and the stored tuning
// all name them as their flags do.
#pragma once

#include "render/engine.hpp"

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

struct Switch {
    std::string name;                ///< The flag's name, without its dashes.
    std::vector<std::string> values; ///< A flag that takes no value has "false" and "true".
    std::string help;
    bool is_tuned = true; ///< False if it trades accuracy for speed, or is there only to show what something saves.
    bool tunes_shaders = false; ///< True if it matters only while the chain runs on the device.
    std::function<std::size_t(const EngineOptions&)> index;     ///< Returns the index of the value in `values`.
    std::function<void(EngineOptions&, std::size_t)> set_index; ///< The index must be valid.

    [[nodiscard]] bool takes_value() const { return values.front() != "false"; }
    [[nodiscard]] const std::string& value(const EngineOptions& options) const { return values.at(index(options)); }
    /// Throws InputError if the switch has no such value.
    void set(EngineOptions& options, std::string_view wanted) const;
};

/// In the order in which tuning tries them: one that decides whether another matters comes first.
const std::vector<Switch>& all_switches();
/// Throws InputError if there is none.
const Switch& switch_named(std::string_view name);

/// The values of some switches, by their names.
using SwitchValues = std::map<std::string, std::string>;

/// Throws InputError for an unknown name or value.
EngineOptions with_switches(EngineOptions options, const SwitchValues& values);
/// Returns the switches that are not at their defaults.
SwitchValues changed_switches(const EngineOptions& options);
/// Returns the value of --work-view. It is no switch, since it changes the picture.
std::string work_view_flag(const EngineOptions& options);
/// Returns the flags that give these values, such as "--chain device --no-culling", or "the defaults" for none.
std::string switch_flags(const SwitchValues& values);

} // namespace epi
