// Show files. Each is JSON that holds a whole scene file for each slide, so that it opens on any machine.
#pragma once

#include "scene/show.hpp"

#include <string>
#include <string_view>

namespace epi {

/// Returns the text of a show file. A slide that has a fault is written as it was read, or else left out.
std::string write_show(const Show& show);

/// True if the bytes look like a show file. They also look like a scene file, so ask this first.
bool is_show(std::string_view bytes);

/// A slide that cannot be read gets a fault. Errors name the place, but not the file.
Show read_show(std::string_view bytes);

} // namespace epi
