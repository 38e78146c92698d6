// The settings that choose how a bitmap becomes lines.
#pragma once

#include <optional>

namespace epi {

/// The values of --trace.
enum class Tracing {
    automatic,  ///< Chooses `regions`, `lines`, `paper` or `photo`. With a threshold, it means `classic`.
    outline,    ///< The outlines of everything that differs from the background.
    centreline, ///< The lines along the middle of everything that differs from the background.
    edges,      ///< The edges of brightness.
    classic,    ///< Chooses `outline` or `edges`.
    regions,    ///< The boundaries between flat colours, and the middle of the pen lines among them.
    lines,      ///< The middle of pen lines, and the outlines of solid shapes.
    paper,      ///< The same as `lines`, after a photograph of a sheet of paper has been cleaned up.
    photo,      ///< The main edges of colour in a photograph.
};

/// The method and its parameters. A parameter that is not given is chosen to suit the picture.
struct TraceOptions {
    Tracing method = Tracing::automatic;
    std::optional<double> threshold; ///< How far ink must differ from the background, from 0 to 1.
    std::optional<double> speck;     ///< Shapes smaller than this many pixels are dropped.

    bool operator==(const TraceOptions&) const = default;
};

} // namespace epi
