// Curves and numbers that the user types as mathematical expressions.
#pragma once

#include "formats/content.hpp"

namespace epi {

/// Parses a curve as a book prints it: two or three coordinates, "r = ...", a complex expression, or one real function.
/// docs/formulas.md has the syntax. The variable runs from `begin` to `end`, unless the text gives its own range.
/// Throws an Error that gives the position of a mistake, in characters from 1. The result's functions throw Error for a
/// t at which they are not finite, and only one thread at a time may call them.
Formula parse_formula(std::string_view text, double begin, double end);

/// Returns the value of a real expression without a variable, such as "-2pi". Throws Error for a mistake in it.
double evaluate_constant(std::string_view text);

} // namespace epi
