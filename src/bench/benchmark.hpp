// The benchmark behind `epicycles bench`. It has sections, and each gives a table. docs/performance.md explains their
// columns.
#pragma once

#include "render/engine.hpp"
#include "scene/scene.hpp"

#include <nlohmann/json.hpp>

#include <string>
#include <vector>

namespace epi {

/// Results, with their keys in the order of a table's columns. Times are in milliseconds.
using Report = nlohmann::ordered_json;

struct BenchOptions {
    EngineOptions engine;
    std::size_t most_terms = std::size_t{1} << 24; ///< Cases that have more terms are left out.
    double seconds = 1.5;                          ///< Each measurement lasts for a time in proportion to this.
    Source drawing = CurveSettings().source;       ///< The curve of the cases that have none of their own.

    /// The drawing with default settings.
    [[nodiscard]] Scene scene() const { return scene_with_source(drawing); }
};

/// The names of the sections, in the order in which they run.
std::vector<std::string> bench_sections();

/// Returns an array of rows, which all have the same keys. Throws UsageError if there is no such section.
Report run_bench_section(const std::string& section, BenchOptions options);

/// Returns the rows as aligned columns of text, under their keys.
std::string as_table(const Report& rows);

constexpr double milliseconds(double seconds) {
    return 1e3 * seconds;
}

/// Rounds down.
constexpr std::size_t mebibytes(std::size_t bytes) {
    return bytes >> 20U;
}

constexpr std::size_t power_of_two(unsigned exponent) {
    return std::size_t{1} << exponent;
}

} // namespace epi
