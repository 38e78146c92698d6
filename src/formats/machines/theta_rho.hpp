#pragma once

#include "formats/content.hpp"
#include "formats/input_file.hpp"

namespace epi {

/// A sand table's track: one stroke, of spirals from each row to the next.
Drawing read_theta_rho(const InputFile& file, const ReadOptions& options, Job& job);

} // namespace epi
