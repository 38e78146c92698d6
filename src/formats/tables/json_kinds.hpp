// Tells JSON that is plainly a list of points from the documents of other programs, whose numbers may mean anything.
#pragma once

#include "formats/tables/json_document.hpp"

namespace epi {

/// Throws Error if the object is a document of a well-known program that has no reader. The message says what to
/// export.
void refuse_known_json(const Json& object);

/// Returns true if the object's "type" is one of GeoJSON's.
bool has_geojson_type(const Json& object);

/// Returns true if the object only wraps lists with names such as "points", so that nothing in it can move or scale
/// them.
bool is_plain_wrapper(const Json& object);

/// Returns true for an object that has more than a point has, such as the size or the outline of a shape.
bool is_more_than_point(const Json& item);

} // namespace epi
