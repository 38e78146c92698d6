#pragma once

#include <nlohmann/json.hpp>

#include <string_view>

namespace epi {

using Json = nlohmann::json;

/// An array of the text's top-level literals, which may be JSON or JavaScript. Errors give the line.
Json parse_literals(std::string_view text);

} // namespace epi
