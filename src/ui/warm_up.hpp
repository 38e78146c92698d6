// A first frame that makes the driver compile its shaders.
#pragma once

#include "draw/display_list.hpp"

namespace epi {

/// Returns a frame that looks empty, but runs every shader that zooming or more terms can call for. Some drivers
/// compile a shader only when it first runs, which would hold up a frame in the middle of a demonstration.
DisplayList warm_up_list(Size size, Colour background);

} // namespace epi
