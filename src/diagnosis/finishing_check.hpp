// Compares the stages `motion_blur`, `straighten` and `yuv` with their twins, for `devices --check`.
#pragma once

#include "render/engine.hpp"

namespace epi {

/// Takes some pictures of noise through all three, and returns the greatest difference in any byte of the frame.
double finishing_error(const Engine& engine);

} // namespace epi
