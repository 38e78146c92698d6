#pragma once

#include "render/engine.hpp"
#include "scene/scene.hpp"

#include <nlohmann/json.hpp>

#include <vector>

namespace epi {

using Report = nlohmann::ordered_json;

struct BenchOptions {
    EngineOptions engine;
    std::size_t most_terms = std::size_t{1} << 24;
    double seconds = 1.5;
    Source drawing = CurveSettings().source;

    [[nodiscard]] Scene scene() const { return {.analysis = {.source = drawing}}; }
};

std::vector<std::string> bench_sections();
/// An array of rows, all with the same keys.
Report run_bench_section(const std::string& section, const BenchOptions& options);
std::string as_table(const Report& rows);

} // namespace epi
