// What the tracing of a picture takes from the rest of its scene.
#pragma once

#include "scene/scene.hpp"

namespace epi {

/// True if a picture is traced for the scene: one from a file, or one that a preset computes.
bool traces_picture(const CurveSettings& curve);

/// Returns the scene's options for tracing, with the context that follows from its other settings.
TraceOptions trace_options_for(const Scene& scene);

/// Makes a photograph's tour suit the scene's plotter: it is dense where the picture is dark, and as fine as the pen.
void use_plotter_pen(Scene& scene);

} // namespace epi
