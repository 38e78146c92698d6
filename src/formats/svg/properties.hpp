// The values that each CSS property accepts. CSS drops a declaration with any other value, so the one before it holds.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Returns the value as the reader wants it, with keywords in lower case, or nothing if the property rejects it.
/// A value that has var() in it is accepted for now, and so is any value of a property that is not checked.
std::optional<std::string> checked_value(std::string_view property, std::string_view value);

/// Returns what the keyword `initial` means for a property. An empty value stands for the reader's default.
std::string_view initial_value(std::string_view property);

/// Returns the colour that follows "url(...)" in a paint, or the whole of any other paint. A colour from a profile,
/// as in "#c00 icc-color(...)", is left out.
std::string_view plain_colour_in(std::string_view paint);

} // namespace epi
