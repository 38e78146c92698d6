// What Meters shows at one time, and the two forms in which it is copied and saved.
#pragma once

#include "measuring/result.hpp"
#include "measuring/term_sweep.hpp"

#include <optional>
#include <string>
#include <vector>

namespace epi {

/// What was on screen while frames were timed, and how it was drawn.
struct Conditions {
    EngineOptions engine;
    bool vsync = false;
    std::string drawing;
    std::size_t terms = 0;
    double zoom = 1;
    Size size;

    /// Says what was drawn, as in "butterfly, N = 4,096, zoom 1, 640x600".
    [[nodiscard]] std::string view_text() const;
    /// Says how it was drawn, as in "--splat on, with vsync".
    [[nodiscard]] std::string switches_text() const;
};

struct Reading {
    Conditions conditions;
    std::vector<TimedPart> parts; ///< From summarise().
    std::size_t frames = 0;
    FrameWork work;
};

struct SweepReading {
    Conditions conditions;
    std::vector<SweepPoint> points;
};

/// All that is copied or saved.
struct Findings {
    DriverIdentity identity;
    Reading now;
    std::optional<Reading> baseline;
    std::vector<SweepReading> sweeps; ///< The latest is the last.
};

/// Returns a result that `bench --compare` reads. It has the sections "meters" and "sweep".
Report as_result(const Findings& findings);
std::string as_markdown(const Findings& findings);
/// Writes Markdown if the name ends in ".md", and otherwise the result.
void save_findings(const Findings& findings, const Path& path);

} // namespace epi
