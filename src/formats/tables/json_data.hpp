// Reads points or terms from JSON, GeoJSON or the literals of a JavaScript file.
#pragma once

#include "formats/content.hpp"

namespace epi {

/// Returns true if the text holds a JSON or JavaScript literal, and is not a table whose rows are in brackets.
bool looks_like_json(std::string_view text);

/// Returns the strokes or the terms that the text holds, however deeply they are nested. If the points are inside a
/// structure that is not known, a warning says where. Throws Error if there are none, or if a list is malformed. The
/// files of programs such as Excalidraw are refused too, unless `--read-as` is given.
Content read_json(std::string_view text, const ReadOptions& options, Warnings& warnings);

} // namespace epi
