// A result: the JSON that `bench --json` prints and that Meters saves. It says where and with which flags it was
// measured, and has an array of rows for each section. Each row has its name under the key "case".
#pragma once

#include "measuring/report.hpp"
#include "render/engine.hpp"

#include <string>
#include <string_view>

namespace epi {

/// A device and its driver, in the driver's own words.
struct DriverIdentity {
    std::string device;
    std::string driver; ///< Its name and its version.

    bool operator==(const DriverIdentity&) const = default;
};

/// Returns the identity of the device that the options would try first, without opening it. Throws as list_devices().
DriverIdentity chosen_driver(const EngineOptions& options);

/// Returns a result with no sections. Its member "flags" has every flag of the device, as text.
Report empty_result(const DriverIdentity& identity, const EngineOptions& options);

/// Reads a result, also one that has no flags because version 1.0 wrote it. Throws InputError if it is damaged, or is
/// another kind of file.
Report parse_result(std::string_view bytes);
/// The same for a file, whose name is in the errors.
Report read_result(const Path& path);

/// Returns the lines that say where and how a result was measured, as a Markdown list.
std::string describe_result(const Report& result);

} // namespace epi
