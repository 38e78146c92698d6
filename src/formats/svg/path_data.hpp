// Parses SVG path data, the language of a <path> element's `d` attribute.
#pragma once

#include "curve/stroke.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epi {

/// The reason why the parsing of path data stopped early.
struct PathDataError {
    std::string message;
    std::size_t offset = 0; ///< The position in the text, in bytes.
    /// True if a limit was exceeded, so that the file must be refused. False for an error of syntax.
    bool exceeds_limits = false;
};

/// The result of parsing. As SVG requires, the strokes before an error are kept.
struct PathData {
    std::vector<Stroke> strokes;
    std::optional<PathDataError> error;
};

/// Parses path data, and leaves its coordinates as they are. Errors are returned, not thrown.
PathData parse_path_data(std::string_view text);

/// Removes any spaces and commas from the front of `text`, and then removes and returns a number if one is there.
std::optional<double> take_listed_number(std::string_view& text);

/// Returns true if the text starts with a move command, and its beginning has only the characters of path data.
bool looks_like_path_data(std::string_view text);
/// Reads a file that holds only path data, and flips it so that y points up. Throws Error for any error in the data.
Drawing read_bare_path(std::string_view text);

} // namespace epi
