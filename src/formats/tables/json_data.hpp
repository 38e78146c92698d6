#pragma once

#include "formats/content.hpp"

namespace epi {

bool looks_like_json(std::string_view text);
/// Points or terms in JSON, GeoJSON or a JavaScript literal, at any depth of wrapping.
Content read_json(std::string_view text, bool in_space = false);

} // namespace epi
