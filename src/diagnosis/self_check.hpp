#pragma once

#include "render/engine.hpp"

#include <functional>
#include <string>

namespace epi {

/// How one of the device's stages compared with its CPU twin.
struct StageReport {
    std::string stage;
    double error = 0;
    double limit = 0;
    std::string unit;
    std::string remark; ///< why it failed to run, or was not run
    bool skipped = false;

    [[nodiscard]] bool passed() const { return skipped || (remark.empty() && error <= limit); }
};

/// The device, its driver and their versions, as a report of a fault needs them.
std::string device_identity(const Engine& engine);

/// Runs every stage on a small input, and tells of each as it ends.
void check_stages(const Engine& engine, const std::function<void(const StageReport&)>& tell);

} // namespace epi
