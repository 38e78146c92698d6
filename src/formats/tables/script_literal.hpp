#pragma once

#include <string>
#include <string_view>

namespace epi {

/// Where the first array or object starts: at once for JSON, after "name =" in JavaScript. npos when there is none.
std::size_t find_literal(std::string_view text);

/// Rewrites the array and object literals of JSON or JavaScript as one strict JSON array of them, line for line.
/// Comments, bare keys, single quotes, trailing commas, loose numbers and createVector(x, y) are understood.
std::string literals_as_json(std::string_view text);

} // namespace epi
