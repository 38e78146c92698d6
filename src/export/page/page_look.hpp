// The colours, widths and constants with which the player draws. They are all taken from the views, so that a page
// cannot fall behind the program's look. src/web/types.js describes the results.
#pragma once

#include "export/page/page_scene.hpp"

namespace epi {

/// The look in one theme. Whatever depends on the picture's size is sampled at the sides that page_rules() lists.
Json page_look(const PageScene& page, Theme theme);

/// The constants that are the same for every scene.
Json page_rules();

} // namespace epi
