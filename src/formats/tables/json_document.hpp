// Parses JSON leniently, for the readers and for scene files.
#pragma once

#include <nlohmann/json.hpp>

#include <string_view>

namespace epi {

using Json = nlohmann::json;

/// Returns an array of the text's top-level arrays and objects, which may be written in JSON or in JavaScript.
/// Throws an Error that gives the line of a mistake.
Json parse_literals(std::string_view text);

} // namespace epi
