// Samples a scene's timeline, so that the player only has to interpolate it. src/web/types.js describes the result.
#pragma once

#include "export/page/page_scene.hpp"

namespace epi {

Json page_timeline(const PageScene& page);

} // namespace epi
