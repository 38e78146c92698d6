// A source as it is stored in a scene file.
#pragma once

#include "formats/tables/json_document.hpp"
#include "scene/source.hpp"

namespace epi {

/// The result holds all of the source's data. Only a video is stored as its path.
nlohmann::ordered_json source_to_json(const Source& source);

/// Throws Error, or the JSON library's exception for a key that is missing or has the wrong type.
Source source_from_json(const Json& json);

} // namespace epi
