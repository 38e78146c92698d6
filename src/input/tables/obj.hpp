#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

/// The polylines of a Wavefront OBJ file. Those that meet end to end are joined.
Content read_obj(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
