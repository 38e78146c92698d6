#include "presets/presets.hpp"
#include "cli/command.hpp"
#include "system/files.hpp"

#include <fmt/ranges.h>

#include <vector>

namespace epi {
namespace {

void list_presets(const Arguments& /*arguments*/) {
    std::string list;
    for (const Preset& preset : all_presets()) {
        std::vector<std::string> defaults;
        defaults.reserve(preset.parameters.size());
        for (const PresetParameter& parameter : preset.parameters)
            defaults.push_back(fmt::format("{}={}", parameter.name, parameter.value));
        list += fmt::format("{:<15}{}", preset.name, preset.explanation);
        if (!defaults.empty()) list += fmt::format(" ({})", fmt::join(defaults, ","));
        list += '\n';
    }
    write_file("-", list);
}

} // namespace

Command presets_command() {
    return {.name = "presets",
            .summary = "List the built-in curves and their settings",
            .examples = {"epicycles --preset lissajous:a=5,b=4,delta=45"},
            .run = list_presets};
}

} // namespace epi
