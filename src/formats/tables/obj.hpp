// Reads the polylines and the meshes of a Wavefront OBJ file.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// Returns true if the file has the extension, or if its first lines are vertices as OBJ writes them.
bool is_obj(const InputFile& file);

/// Returns the polylines, with z as their heights. Those that share an end vertex are joined. With `options.space`, or
/// if the file has only a flat mesh, each edge of a face is drawn too, once. Whatever is left out gets a warning.
/// Throws Error for a malformed statement, and if nothing is drawn.
Drawing read_obj(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
