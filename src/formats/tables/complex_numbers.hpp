// The syntax of a complex number, as NumPy, pandas, MATLAB, R, Julia and spreadsheets write it.
#pragma once

#include "base/geometry.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace epi {

/// Reads a cell such as "1+2j", "(1-2j)", "1 + 2i", "-2.5im", "1+-2j", "3-i" or a plain real number. The result may be
/// infinite or NaN.
std::optional<Point> parse_complex(std::string_view cell);

/// Removes the spaces inside each number such as "1 + 2i", so that the spaces that remain are between numbers.
std::string with_compact_complex_numbers(std::string_view text);

} // namespace epi
