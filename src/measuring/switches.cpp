#include "measuring/switches.hpp"

#include "base/text.hpp"
#include "render/work_views.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

namespace epi {
namespace {

/// A switch whose `values` are in the order of the enumerators of a field of the renderer's options.
template <class Enum>
Switch render_switch(const char* name, Enum RenderOptions::* field, const std::vector<std::string>& values,
                     const char* help) {
    return {.name = name,
            .values = values,
            .help = help,
            .index = [field](const EngineOptions& options) { return static_cast<std::size_t>(options.render.*field); },
            .set_index = [field](EngineOptions& options,
                                 std::size_t index) { options.render.*field = static_cast<Enum>(index); }};
}

Switch scan_switch() {
    Switch scan = render_switch("scan", &RenderOptions::scan, {"auto", "rows", "interleaved"},
                                "How the shaders share the adding up of terms and blocks");
    scan.tunes_shaders = true;
    return scan;
}

Switch workgroup_switch() {
    constexpr std::uint32_t smallest = 32;
    const auto doublings = [](const EngineOptions& options) {
        return static_cast<std::size_t>(std::countr_zero(options.render.workgroup / smallest));
    };
    return {
        .name = "workgroup",
        .values = {"32", "64", "128", "256", "512", "1024"},
        .help = "The number of invocations in a workgroup",
        .tunes_shaders = true,
        .index = doublings,
        .set_index = [](EngineOptions& options, std::size_t index) { options.render.workgroup = smallest << index; }};
}

Switch precision_switch() {
    return {.name = "precision",
            .values = {"auto", "single", "double"},
            .help = "The precision of the transform that computes the terms",
            .is_tuned = false,
            .index = [](const EngineOptions& options) { return static_cast<std::size_t>(options.precision); },
            .set_index = [](EngineOptions& options,
                            std::size_t index) { options.precision = static_cast<Precision>(index); }};
}

Switch culling_switch() {
    return {.name = "no-culling",
            .values = {"false", "true"},
            .help = "Evaluate and draw every term",
            .is_tuned = false,
            .index = [](const EngineOptions& options) -> std::size_t { return options.render.culling ? 0 : 1; },
            .set_index = [](EngineOptions& options, std::size_t index) { options.render.culling = index == 0; }};
}

} // namespace

void Switch::set(EngineOptions& options, std::string_view wanted) const {
    const auto found = std::ranges::find(values, wanted);
    if (found == values.end())
        throw InputError("'{}' is not a value of --{}, which takes {}", excerpt(wanted), name, fmt::join(values, ", "));
    set_index(options, static_cast<std::size_t>(found - values.begin()));
}

const std::vector<Switch>& all_switches() {
    static const std::vector<Switch> table{
        render_switch("chain", &RenderOptions::chain, {"auto", "device", "cpu"},
                      "Where chains, trails and 3D are computed"),
        render_switch("fft", &RenderOptions::fft, {"auto", "device", "cpu"}, "Where transforms run"),
        render_switch("splat", &RenderOptions::splatting, {"auto", "on", "off"},
                      "Whether small circles and links are drawn without triangles"),
        scan_switch(),
        workgroup_switch(),
        precision_switch(),
        culling_switch()};
    return table;
}

const Switch& switch_named(std::string_view name) {
    const auto found = std::ranges::find(all_switches(), name, &Switch::name);
    if (found == all_switches().end()) throw InputError("there is no switch '{}'", excerpt(name));
    return *found;
}

EngineOptions with_switches(EngineOptions options, const SwitchValues& values) {
    for (const auto& [name, value] : values) switch_named(name).set(options, value);
    return options;
}

SwitchValues changed_switches(const EngineOptions& options) {
    SwitchValues changed;
    for (const Switch& each : all_switches())
        if (each.index(options) != each.index({})) changed[each.name] = each.value(options);
    return changed;
}

std::string work_view_flag(const EngineOptions& options) {
    return work_views().at(static_cast<std::size_t>(options.render.work_view)).name;
}

std::string switch_flags(const SwitchValues& values) {
    std::vector<std::string> flags;
    for (const auto& [name, value] : values)
        flags.push_back(value == "true" ? "--" + name : fmt::format("--{} {}", name, value));
    return flags.empty() ? "the defaults" : fmt::format("{}", fmt::join(flags, " "));
}

} // namespace epi
