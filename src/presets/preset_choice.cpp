#include "base/error.hpp"
#include "base/text.hpp"
#include "presets/clock.hpp"
#include "presets/presets.hpp"
#include "tracing/tracing.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

double parse_value(const PresetParameter& parameter, std::string_view text) {
    const std::optional<double> value = parameter.name == "time" ? parse_hours(text) : parse_number(text);
    const bool in_range = value && *value >= parameter.low && *value <= parameter.high;
    if (!in_range || (parameter.whole && *value != std::floor(*value)))
        throw UsageError("--preset: {} must be a {}number from {} to {}, not '{}'", parameter.name,
                         parameter.whole ? "whole " : "", parameter.low, parameter.high, excerpt(text));
    return *value;
}

} // namespace

PresetChoice::PresetChoice(std::string_view words) {
    const std::size_t colon = words.find(':');
    const std::string_view name = words.substr(0, colon);
    const std::string_view assignments = colon == npos ? "" : words.substr(colon + 1);
    const std::vector<Preset> presets = all_presets();
    const auto found = std::ranges::find(presets, name, &Preset::name);
    if (found == presets.end())
        throw UsageError("--preset: there is no '{}'; 'epicycles presets' lists them", excerpt(name));
    preset = *found;
    for (const PresetParameter& parameter : preset.parameters) values[parameter.name] = parameter.value;
    for (const std::string_view item : epi::words(assignments, ",")) {
        const auto sides = split(item, '=');
        const auto parameter = std::ranges::find(preset.parameters, sides.front(), &PresetParameter::name);
        if (parameter == preset.parameters.end() || sides.size() != 2)
            throw UsageError("--preset: {} has no setting '{}'; 'epicycles presets' lists them", name, excerpt(item));
        values[parameter->name] = parse_value(*parameter, sides.back());
    }
}

std::string PresetChoice::words() const {
    std::vector<std::string> changed;
    for (const PresetParameter& parameter : preset.parameters)
        if (values.at(parameter.name) != parameter.value)
            changed.push_back(fmt::format("{}={}", parameter.name, values.at(parameter.name)));
    return changed.empty() ? preset.name : fmt::format("{}:{}", preset.name, fmt::join(changed, ","));
}

Subject make_preset(std::string_view words) {
    Job job;
    return make_preset(words, {}, job);
}

Subject make_preset(std::string_view words, TraceOptions options, Job& job) {
    const PresetChoice choice(words);
    if (choice.preset.picture == nullptr) return choice.preset.make(choice.values);
    if (options.method == Tracing::automatic) options.method = Tracing::tour;
    return {.content = trace_picture({choice.preset.picture()}, options, job)};
}

bool is_picture_preset(std::string_view words) {
    static const std::vector<Preset> presets = all_presets();
    const auto found = std::ranges::find(presets, words.substr(0, words.find(':')), &Preset::name);
    return found != presets.end() && found->picture != nullptr;
}

} // namespace epi
