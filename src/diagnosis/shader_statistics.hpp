// Makes every pipeline, and tabulates what the driver's compiler says. `epicycles devices --shaders` prints this.
#pragma once

#include "gpu/pipeline_report.hpp"
#include "render/engine.hpp"

#include <string>
#include <vector>

namespace epi {

/// The pipelines that some uses need, besides those of the groups before.
struct PipelineGroup {
    const char* use;
    std::vector<PipelineReport> pipelines; ///< They are sorted by name.
    double seconds = 0;                    ///< The time that making them took, on all cores.
    double processor_seconds = 0;          ///< The sum over all cores.
};

struct CompiledPipelines {
    std::string device; ///< The device's name and its driver.
    std::vector<PipelineGroup> groups;
};

/// Opens a device of its own, and uses none of the program's caches. The driver may still have one.
CompiledPipelines compile_all_pipelines(EngineOptions options);

/// Returns a table with a row for each shader, and then each group's time. Fields are separated by two spaces or more.
/// A statistic that is 0 in every row is left out, unless it counts spills.
std::string statistics_report(const CompiledPipelines& compiled);

} // namespace epi
