// Reads the polylines of a Wavefront OBJ file.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns the polylines, with z as their heights. Those that share an end vertex are joined. Faces and splines are
/// left out, with a warning. Throws Error for a malformed vertex or line, and if there is no polyline.
Drawing read_obj(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
