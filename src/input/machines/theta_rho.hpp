#pragma once

#include "input/content.hpp"
#include "input/input_file.hpp"

namespace epi {

/// A sand table's track: one stroke, of spirals from each row to the next.
Content read_theta_rho(const InputFile& file, const ReadOptions& options, Progress& progress);

} // namespace epi
