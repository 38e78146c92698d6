// Curves and numbers that the user types as mathematical expressions.
#pragma once

#include "formats/content.hpp"

namespace epi {

/// Parses "F(t)", "X(t); Y(t)" or "X(t); Y(t); Z(t)", for t from `begin` to `end`. The syntax is muParser's, with the
/// constants pi, tau and e, and the functions floor and mod. Throws an Error that gives the position of a mistake,
/// counted from 1. The result's functions throw Error for a t at which they are not finite, and only one thread at a
/// time may call them.
Formula parse_formula(std::string_view text, double begin, double end);

/// Returns the value of an expression without t, such as "-2*pi". Throws Error for a mistake in it.
double evaluate_constant(std::string_view text);

} // namespace epi
