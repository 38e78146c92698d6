// Reads the arrays that numpy.save writes.
#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

bool is_npy(const InputFile& file);

/// Returns the points, terms or function of time in an array of integers, floats or complex numbers. Throws Error for
/// a damaged file, for other types such as pickled objects, and for a shape that is no list of points.
Content read_npy(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
