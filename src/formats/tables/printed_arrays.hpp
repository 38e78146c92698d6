// Turns what NumPy prints for an array into something that the JSON reader accepts.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Rewrites "[[1 2]\n [3 4]]" and "array([[1, 2], [3, 4]], dtype=int32)", or several of them, as nested lists with
/// commas. Every number stays on its line. Returns nothing if the text is neither.
std::optional<std::string> printed_arrays_as_json(std::string_view text);

} // namespace epi
