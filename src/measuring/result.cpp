#include "measuring/result.hpp"

#include "base/text.hpp"
#include "measuring/switches.hpp"
#include "measuring/tables.hpp"
#include "system/computer_names.hpp"
#include "system/machine.hpp"
#include "system/parallel.hpp"

#include <algorithm>

namespace epi {
namespace {

constexpr const char* result_format = "epicycles-benchmark";
constexpr int result_format_version = 1;
constexpr const char* how_to_make_result = "'epicycles bench --json' prints one";

void check_result_kind(const Report& result) {
    const bool has_no_format = !result.contains("format") && result.contains("device") && result.contains("version");
    if (has_no_format) return;
    const std::string format = text_member(result, "format");
    if (format.empty()) throw InputError("it is not a benchmark's result; {}", how_to_make_result);
    if (format != result_format)
        throw InputError("its format is '{}', so it is not a benchmark's result; {}", excerpt(format),
                         how_to_make_result);
    if (result.value("format_version", Report()) != result_format_version)
        throw InputError("its \"format_version\" is not {}, so it may need a newer epicycles", result_format_version);
}

void check_result_row(const Report& row) {
    if (text_member(row, "case").empty()) throw InputError("it has no name under \"case\"");
    const auto check_figure = [&](const char* key) {
        const Report value = row.value(key, Report());
        if (!value.is_null() && !(value.is_number() && value.get<double>() >= 0))
            throw InputError("\"{}\" is not a number of 0 or more", key);
    };
    std::ranges::for_each(compared_columns, check_figure);
    check_figure("noise");
}

void check_result_section(const std::string& name, const Report& rows) {
    constexpr std::size_t most_rows = 1000;
    if (rows.size() > most_rows) throw InputError("section '{}' has more than {} rows", excerpt(name), most_rows);
    for (std::size_t index = 0; index < rows.size(); ++index) {
        try {
            check_result_row(rows[index]);
        } catch (InputError& fault) {
            fault.add_subject(fmt::format("section '{}', row {}", excerpt(name), index + 1));
            throw;
        }
    }
}

/// The flags of a result that are not at their defaults, as they would be typed.
std::string given_flags_of(const Report& flags) {
    const Report defaults = empty_result({}, {}).at("flags");
    SwitchValues given;
    for (const auto& [name, value] : flags.items())
        if (defaults.contains(name) && defaults.at(name) != value) given[name] = cell_text(value);
    return switch_flags(given);
}

} // namespace

DriverIdentity chosen_driver(const EngineOptions& options) {
    const std::vector<DeviceSummary> devices = list_devices(drawing_device(options));
    const DeviceSummary& chosen = *std::ranges::find(devices, true, &DeviceSummary::chosen);
    return {.device = chosen.name, .driver = chosen.driver};
}

Report empty_result(const DriverIdentity& identity, const EngineOptions& options) {
    const auto flag_value = [](bool is_on) { return is_on ? "true" : "false"; };
    const DeviceOptions& device = options.device;
    Report flags = Report::object();
    for (const Switch& each : all_switches()) flags[each.name] = each.value(options);
    flags["work-view"] = work_view_flag(options);
    flags["device"] = device.choice == "reference" ? device.choice : "";
    flags["no-float64"] = flag_value(!device.float64);
    flags["validate"] = flag_value(static_cast<bool>(device.on_validation));
    flags["shader-dir"] = options.render.shader_folder.string();
    flags["pose-as"] = "";
    if (device.poses_as) flags["pose-as"] = device.poses_as == GpuKind::discrete ? "discrete" : "integrated";
    return {{"format", result_format},      {"format_version", result_format_version},
            {"version", EPICYCLES_VERSION}, {"device", identity.device},
            {"driver", identity.driver},    {"processor", processor_name()},
            {"threads", thread_count()},    {"memory_MiB", mebibytes(physical_memory())},
            {"system", system_name()},      {"flags", flags}};
}

Report parse_result(std::string_view bytes) {
    Report result = parse_report(bytes);
    check_result_kind(result);
    for (const char* key : {"device", "version"})
        if (text_member(result, key).empty()) throw InputError("\"{}\" is missing, or is not text", key);
    if (!result.value("flags", Report::object()).is_object()) throw InputError("\"flags\" is not an object");
    if (std::ranges::none_of(result, &Report::is_array)) throw InputError("it has no sections, so it is not a result");
    for (const auto& [name, rows] : result.items())
        if (rows.is_array()) check_result_section(name, rows);
    return result;
}

Report read_result(const Path& path) {
    const std::string bytes = read_file(path);
    try {
        return parse_result(bytes);
    } catch (Error& fault) {
        fault.add_subject(path.string());
        throw;
    }
}

std::string describe_result(const Report& result) {
    const auto member = [&](const char* key) { return cell_text(result.at(key)); };
    std::string lines = fmt::format("- Version: epicycles {} on {}\n", member("version"), member("system"));
    lines += fmt::format("- Device: {}\n- Driver: {}\n", member("device"), member("driver"));
    lines += fmt::format("- Processor: {}, {} threads, {} MiB\n", member("processor"), member("threads"),
                         member("memory_MiB"));
    lines += fmt::format("- Switches: {}\n", given_flags_of(result.at("flags")));
    if (result.contains("tuned")) lines += fmt::format("- From the stored tuning: {}\n", member("tuned"));
    const std::string drawing = text_member(result.at("flags"), "drawing");
    if (!drawing.empty()) lines += fmt::format("- Drawing: {}\n", cell_text(drawing));
    return lines;
}

} // namespace epi
