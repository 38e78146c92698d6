#include "formats/formulas/operations.hpp"

#include "base/invariant.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace epi {
namespace {

/// Makes an operation from a generic lambda, which serves both real and complex numbers.
template <class Function>
constexpr Operation analytic(std::string_view name, Function /*function*/) {
    return {.name = name,
            .real = [](double x, double /*unused*/) { return Function()(x); },
            .complex = [](Point z, Point /*unused*/) { return Function()(z); }};
}

template <class Function>
constexpr Operation arithmetic(std::string_view name, Function function, int arguments = 2) {
    return {.name = name, .real = function, .complex = function, .arguments = arguments};
}

template <class Function>
constexpr Operation real_only(std::string_view name, Function /*function*/) {
    return {.name = name, .real = [](double x, double /*unused*/) -> double { return Function()(x); }};
}

template <class Function>
constexpr Operation of_two_reals(std::string_view name, Function /*function*/, int arguments = 2) {
    return {
        .name = name, .real = [](double x, double y) -> double { return Function()(x, y); }, .arguments = arguments};
}

/// Makes an operation that gives a real measure of any number.
template <class Function>
constexpr Operation real_measure(std::string_view name, Function /*function*/) {
    return {.name = name,
            .real = [](double x, double /*unused*/) { return Function()(x); },
            .complex = [](Point z, Point /*unused*/) { return Point(Function()(z)); },
            .always_real = true};
}

/// The common small powers are multiplied out, which is much faster.
template <class Number>
Number formula_power(Number base, Number exponent) {
    if (exponent == Number(2)) return base * base;
    if (exponent == Number(3)) return base * base * base;
    // The power of a complex zero would go through its logarithm.
    if (base == Number(0)) return std::pow(std::real(base), std::real(exponent));
    return std::pow(base, exponent);
}

constexpr auto formula_functions = std::to_array<Operation>({
    analytic("sin", [](auto x) { return std::sin(x); }),
    analytic("cos", [](auto x) { return std::cos(x); }),
    analytic("tan", [](auto x) { return std::tan(x); }),
    analytic("sec", [](auto x) { return 1.0 / std::cos(x); }),
    analytic("csc", [](auto x) { return 1.0 / std::sin(x); }),
    analytic("cot", [](auto x) { return 1.0 / std::tan(x); }),
    analytic("asin", [](auto x) { return std::asin(x); }),
    analytic("acos", [](auto x) { return std::acos(x); }),
    analytic("atan", [](auto x) { return std::atan(x); }),
    analytic("sinh", [](auto x) { return std::sinh(x); }),
    analytic("cosh", [](auto x) { return std::cosh(x); }),
    analytic("tanh", [](auto x) { return std::tanh(x); }),
    analytic("sech", [](auto x) { return 1.0 / std::cosh(x); }),
    analytic("csch", [](auto x) { return 1.0 / std::sinh(x); }),
    analytic("coth", [](auto x) { return 1.0 / std::tanh(x); }),
    analytic("asinh", [](auto x) { return std::asinh(x); }),
    analytic("acosh", [](auto x) { return std::acosh(x); }),
    analytic("atanh", [](auto x) { return std::atanh(x); }),
    analytic("exp", [](auto x) { return std::exp(x); }),
    analytic("log", [](auto x) { return std::log(x); }),
    analytic("log2", [](auto x) { return std::log(x) / std::numbers::ln2; }),
    analytic("log10", [](auto x) { return std::log10(x); }),
    analytic("sqrt", [](auto x) { return std::sqrt(x); }),
    {.name = "conj",
     .real = [](double x, double /*unused*/) { return x; },
     .complex = [](Point z, Point /*unused*/) { return std::conj(z); }},
    real_measure("abs", [](auto x) { return std::abs(x); }),
    real_measure("arg", [](auto x) { return std::arg(x); }),
    real_measure("re", [](auto x) { return std::real(x); }),
    real_measure("im", [](auto x) { return std::imag(x); }),
    real_only("cbrt", [](double x) { return std::cbrt(x); }),
    real_only("floor", [](double x) { return std::floor(x); }),
    real_only("ceil", [](double x) { return std::ceil(x); }),
    real_only("round", [](double x) { return std::floor(x + 0.5); }),
    real_only("sign", [](double x) { return static_cast<int>(x > 0) - static_cast<int>(x < 0); }),
    of_two_reals("atan2", [](double y, double x) { return std::atan2(y, x); }),
    of_two_reals("hypot", [](double x, double y) { return std::hypot(x, y); }),
    of_two_reals("mod", [](double x, double y) { return x - y * std::floor(x / y); }),
    of_two_reals(
        "min", [](double x, double y) { return std::min(x, y); }, Operation::any_number),
    of_two_reals(
        "max", [](double x, double y) { return std::max(x, y); }, Operation::any_number),
    arithmetic("pow", [](auto x, auto y) { return formula_power(x, y); }),
    arithmetic("frac", [](auto x, auto y) { return x / y; }), // This is LaTeX's fraction.
    arithmetic(
        "sum", [](auto x, auto y) { return x + y; }, Operation::any_number),
    arithmetic(
        "avg", [](auto x, auto y) { return x + y; }, Operation::any_number), // The parser divides the sum.
});

using FunctionAlias = std::pair<std::string_view, std::string_view>;
// clang-format off
constexpr auto function_aliases = std::to_array<FunctionAlias>({
    {"arcsin", "asin"}, {"arccos", "acos"}, {"arctan", "atan"}, {"arcsinh", "asinh"}, {"arccosh", "acosh"},
    {"arctanh", "atanh"}, {"arctan2", "atan2"}, {"cosec", "csc"}, {"ln", "log"}, {"rint", "round"}, {"sgn", "sign"},
    {"power", "pow"}, {"real", "re"}, {"imag", "im"},
});
// clang-format on

constexpr auto binary_operators = std::to_array<Operation>({
    arithmetic("+", [](auto x, auto y) { return x + y; }),
    arithmetic("-", [](auto x, auto y) { return x - y; }),
    arithmetic("*", [](auto x, auto y) { return x * y; }),
    arithmetic("/", [](auto x, auto y) { return x / y; }),
    arithmetic("^", [](auto x, auto y) { return formula_power(x, y); }),
    of_two_reals("<", [](double x, double y) { return x < y; }),
    of_two_reals(">", [](double x, double y) { return x > y; }),
    of_two_reals("<=", [](double x, double y) { return x <= y; }),
    of_two_reals(">=", [](double x, double y) { return x >= y; }),
    of_two_reals("==", [](double x, double y) { return x == y; }),
    of_two_reals("=", [](double x, double y) { return x == y; }),
    of_two_reals("!=", [](double x, double y) { return x != y; }),
    of_two_reals("&&", [](double x, double y) { return x != 0 && y != 0; }),
    of_two_reals("||", [](double x, double y) { return x != 0 || y != 0; }),
});

/// True if one letter that is added, dropped or changed, or two that are swapped, make the words equal.
bool differ_by_one_slip(std::string_view a, std::string_view b) {
    while (!a.empty() && !b.empty() && a.front() == b.front()) {
        a.remove_prefix(1);
        b.remove_prefix(1);
    }
    while (!a.empty() && !b.empty() && a.back() == b.back()) {
        a.remove_suffix(1);
        b.remove_suffix(1);
    }
    const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
    return swapped || (a.size() <= 1 && b.size() <= 1);
}

} // namespace

const Operation* find_function(std::string_view name) {
    const auto* const alias = std::ranges::find(function_aliases, name, &FunctionAlias::first);
    if (alias != function_aliases.end()) name = alias->second;
    const auto* const found = std::ranges::find(formula_functions, name, &Operation::name);
    return found == formula_functions.end() ? nullptr : found;
}

const Operation& binary_operator(std::string_view symbol) {
    const auto* const found = std::ranges::find(binary_operators, symbol, &Operation::name);
    assert_that(found != binary_operators.end(), "the parser asks only for operators that exist");
    return *found;
}

const Operation& negation() {
    static constexpr Operation minus = analytic("-", [](auto x) { return -x; });
    return minus;
}

std::string_view similar_function(std::string_view word) {
    constexpr std::size_t shortest = 3;
    if (word.size() < shortest) return {};
    for (const Operation& function : formula_functions)
        if (differ_by_one_slip(word, function.name)) return function.name;
    for (const Operation& function : formula_functions)
        if (function.name.size() >= shortest && word.starts_with(function.name)) return function.name;
    return {};
}

} // namespace epi
