// The benchmark behind `epicycles bench`. It has sections, and each gives a table. docs/performance.md explains their
// columns.
#pragma once

#include "measuring/report.hpp"
#include "render/engine.hpp"
#include "scene/scene.hpp"

#include <functional>
#include <string>
#include <vector>

namespace epi {

struct BenchOptions {
    EngineOptions engine;
    std::size_t most_terms = std::size_t{1} << 24; ///< Cases that have more terms are left out.
    double seconds = 1.5;                          ///< Each measurement lasts for a time in proportion to this.
    Scene drawing;                                 ///< The section `scene` measures it as it is.

    /// What the cases start from that have no curve of their own: the drawing's curve and look, with default N, camera,
    /// motion and size.
    [[nodiscard]] Scene scene() const {
        return {.curve = drawing.curve, .smoothing = drawing.smoothing, .look = drawing.look};
    }
};

/// Calls `measure` for a case that morphs the drawing or shows it in 3D. No drawing does both, so if it is refused,
/// this warns that the case is left out. A device's failure is passed on.
void measure_if_drawing_suits(const std::string& name, const BenchOptions& options,
                              const std::function<void()>& measure);

/// The names of all sections.
std::vector<std::string> bench_sections();
/// The names of those that run if none is asked for, in the order in which they run.
std::vector<std::string> default_bench_sections();
/// Says in a few words what a section measures. Throws UsageError if there is no such section.
std::string_view bench_section_title(const std::string& section);

/// Returns an array of rows, which all have the same keys. Throws UsageError if there is no such section.
Report run_bench_section(const std::string& section, BenchOptions options);

} // namespace epi
