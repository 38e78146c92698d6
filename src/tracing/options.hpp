// The settings that choose how a bitmap becomes lines.
#pragma once

#include <optional>

namespace epi {

/// The values of --trace.
enum class Tracing { automatic, outline, centreline, edges, classic, regions, lines, paper, photo };

struct TraceOptions {
    Tracing method = Tracing::automatic;
    std::optional<double> threshold; ///< How far ink must differ from the background, from 0 to 1.
    std::optional<double> speck;     ///< Shapes smaller than this many pixels are dropped.

    bool operator==(const TraceOptions&) const = default;
};

} // namespace epi
