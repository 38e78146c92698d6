// Extracts the data from a JavaScript file, or from loosely written JSON, without running anything.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Returns the position of the first array or object, or nothing if there is none near the start of the text.
/// In JSON it comes first, and in JavaScript it follows "name =" or "export default".
std::optional<std::size_t> find_literal(std::string_view text);

/// Rewrites the top-level arrays and objects of JSON or JavaScript as one strict JSON array of them. Every value stays
/// on its line. Comments, bare keys, single quotes, trailing commas, numbers such as .5, tuples and createVector(x, y)
/// are understood. Throws an Error that gives the line for any other expression, and for data that is cut off.
std::string literals_as_json(std::string_view text);

} // namespace epi
