// The self-test that `epicycles devices --check` runs, to find out whether a driver gives the right results.
#pragma once

#include "render/engine.hpp"

#include <functional>
#include <string>

namespace epi {

/// The result of comparing one of the device's stages with the CPU.
struct StageReport {
    std::string stage;
    double error = 0;   ///< The largest difference that was found.
    double limit = 0;   ///< The largest difference that is allowed.
    std::string unit;   ///< The unit of those two. It is empty for a relative error.
    std::string remark; ///< Why the check failed to run, or was skipped. It is empty if the check ran.
    bool skipped = false;

    /// A skipped check counts as passed.
    [[nodiscard]] bool passed() const { return skipped || (remark.empty() && error <= limit); }
};

/// Returns one line that names the device, its driver and their versions, for use in a bug report.
std::string device_identity(const Engine& engine);

/// Runs every stage on a small input, and calls `on_report` after each. If a stage throws, its report says why, and the
/// other stages still run.
void check_stages(const Engine& engine, const std::function<void(const StageReport&)>& on_report);

} // namespace epi
