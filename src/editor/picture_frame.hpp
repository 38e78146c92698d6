// Shows a clip's frame in the window, so that a clip of any shape is composed as it will be recorded.
#pragma once

#include "draw/display_list.hpp"
#include "scene/scene.hpp"

#include <vector>

namespace epi {

/// The largest area with the shape of `picture` that fits in the middle of `room`.
Area fitted_frame(Size picture, const Area& room);

/// The parts of `room` that are outside `frame`. None is empty.
std::vector<Area> areas_around(const Area& frame, const Area& room);

/// Multiplies the widths that the look gives in pixels. Its other widths follow the picture's size by themselves.
void scale_widths(Look& look, double factor);

} // namespace epi
