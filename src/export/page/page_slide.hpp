// All that the player is told about one scene. src/web/types.js describes it.
#pragma once

#include "export/page/page_curves.hpp"
#include "scene/show.hpp"

namespace epi {

struct PageSlide {
    Json description;
    PageCurves curves;
};

PageSlide page_slide(const PageScene& page, AtEnd at_end, const Cancellation& cancellation);

} // namespace epi
