#pragma once

#include "formats/content.hpp"

namespace epi {

/// "F(t)", "X(t); Y(t)" or "X(t); Y(t); Z(t)" through muParser, with pi, tau and e. Mistakes are pointed at by their
/// position, from 1. The function throws for a t at which it is not finite, and serves one thread at a time.
Formula parse_formula(std::string_view text, double begin, double end);

/// The value of an expression without t, such as "-2*pi".
double evaluate_constant(std::string_view text);

} // namespace epi
