#pragma once

#include "draw/display_list.hpp"

namespace epi {

/// An empty frame, beneath which every shader that zooming or more terms can call for has run once. Some drivers
/// compile only then, and would hold up a frame in the middle of a demonstration.
DisplayList warm_up_list(Size size, Colour background);

} // namespace epi
