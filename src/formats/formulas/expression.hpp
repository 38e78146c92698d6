// Parses one expression, such as "16sin^3 t".
#pragma once

#include "formats/formulas/scope.hpp"

namespace epi {

/// Adds the expression to the scope's calculation. The token that ended it must follow `tokens` in memory. Throws an
/// Error that gives the position of a mistake, and how to mend it.
FormulaValue parse_expression(FormulaTokens tokens, FormulaScope& scope);

} // namespace epi
