// The functions and operators that a formula may use.
#pragma once

#include "base/geometry.hpp"

#include <span>
#include <string_view>

namespace epi {

/// A function of one or two numbers. One with a single argument ignores its second parameter.
struct Operation {
    /// The value of `arguments` for a function that takes any number of them, two at a time.
    static constexpr int any_number = -1;

    std::string_view name;
    double (*real)(double, double) = nullptr;
    Point (*complex)(Point, Point) = nullptr; ///< Null if it takes only real numbers.
    int arguments = 1;
    bool always_real = false; ///< True if its result is real even for a complex argument.
};

/// Returns the function of this name, which is in lower case, or null.
const Operation* find_function(std::string_view name);

/// Returns the operator that is written between two values, such as "+" or "<=". It must exist.
const Operation& binary_operator(std::string_view symbol);

/// Returns the operation that changes a sign.
const Operation& negation();

/// Returns the name of a function that `word` may be a misspelling of, or "".
std::string_view similar_function(std::string_view word);

} // namespace epi
