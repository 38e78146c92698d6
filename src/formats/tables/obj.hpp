#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// The polylines of a Wavefront OBJ file. Those that meet end to end are joined.
Drawing read_obj(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
