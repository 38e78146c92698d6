// Divides a formula into its statements, such as "x = cos t", "a = 2" and "0 <= t <= 2pi".
#pragma once

#include "formats/formulas/tokens.hpp"

#include <optional>

namespace epi {

/// Every list of tokens here is followed in memory by the token that ended it.
struct FormulaStatement {
    std::string name;      ///< What stands before "=". It is empty for a bare expression.
    std::string parameter; ///< The "t" of "x(t) =", if there is one.
    const FormulaToken* start = nullptr;
    FormulaTokens body;
};

/// The values that a formula gives to its own variable.
struct FormulaRange {
    FormulaTokens from;
    FormulaTokens to;
    const FormulaToken* variable = nullptr;
};

struct FormulaStatements {
    std::vector<FormulaStatement> list; ///< It is never empty.
    std::optional<FormulaRange> range;
};

/// Returns every name that stands before a "=", and every parameter of such a name.
FormulaNames defined_names(FormulaTokens tokens);

/// Statements end at a semicolon, a comma or a new line, and where a definition begins. A list in brackets, as in
/// "(cos t, sin t)", gives one statement with no name for each item. Throws Error for a comma that may be a decimal
/// mark, and for brackets that do not match.
FormulaStatements split_statements(FormulaTokens tokens);

} // namespace epi
