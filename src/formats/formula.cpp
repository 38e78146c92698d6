// The text is cut into statements. Those that no other statement uses say what is drawn, and their names and number
// tell a parametric curve from a polar one, a complex one and a function of time. Each kind is reduced to x, y and z.

#include "formats/formula.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/formulas/expression.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace epi {
namespace {

constexpr std::size_t max_formula_bytes = 65536;

using StatementList = std::vector<const FormulaStatement*>;

struct FormulaCoordinates {
    FormulaValue x;
    FormulaValue y;
    std::optional<FormulaValue> z;
    bool is_function_of_time = false;
};

/// A word such as "acost" can be split only when the names that the formula defines are known.
std::vector<FormulaToken> formula_tokens(std::string_view text) {
    if (text.size() > max_formula_bytes) throw Error("longer than the limit of {} bytes", grouped(max_formula_bytes));
    return tokenise_names(text, defined_names(tokenise_words(text)));
}

bool mentions(const FormulaStatement& statement, std::string_view name) {
    return std::ranges::count(statement.body, name, &FormulaToken::text) > 0;
}

const FormulaStatement* find_named(const StatementList& statements, std::string_view name) {
    const auto has_name = [&](const FormulaStatement* statement) { return lower(statement->name) == name; };
    const auto found = std::ranges::find_if(statements, has_name);
    return found == statements.end() ? nullptr : *found;
}

/// Works out which kind of curve the statements describe.
class CurveResolver {
public:
    CurveResolver(const std::vector<FormulaStatement>& statements, FormulaScope& scope)
        : scope_(scope), calculation_(scope.calculation()) {
        for (const FormulaStatement& statement : statements) all_.push_back(&statement);
    }

    FormulaCoordinates resolve() {
        // In "x = y^2", y is the variable.
        const FormulaStatement& first = *all_.front();
        if (all_.size() == 1 && first.name == "x" && mentions(first, "y")) {
            scope_.set_variable("y");
            return {.x = real_value(first), .y = Calculation::variable()};
        }
        const StatementList results = find_results();
        const FormulaStatement* const x = find_named(all_, "x");
        const FormulaStatement* const y = find_named(all_, "y");
        if (x != nullptr && y != nullptr) return cartesian(chosen(results, {x, y, find_named(results, "z")}));
        const FormulaStatement* const radius = find_radius(results);
        if (radius != nullptr) return polar(*radius, results);
        if (results.size() == 1) return single(*results.front());
        for (const FormulaStatement* named : {x, y})
            if (named != nullptr && std::ranges::count(results, named) > 0)
                throw error_at(*named->start, "only one coordinate has a name; write \"x = ...; y = ...\"");
        return cartesian(results);
    }

private:
    /// Returns the statements that are drawn. A constant that nothing uses is not one, unless it names a coordinate.
    StatementList find_results() {
        constexpr auto coordinate_names = std::to_array<std::string_view>({"", "x", "y", "z", "r", "rho"});
        StatementList results;
        for (const FormulaStatement* statement : all_) {
            const auto uses_it = [&](const FormulaStatement* other) {
                return other != statement && mentions(*other, statement->name);
            };
            if (!statement->name.empty() && std::ranges::any_of(all_, uses_it)) continue;
            const bool is_coordinate = std::ranges::count(coordinate_names, lower(statement->name)) > 0;
            if (is_coordinate || scope_.value_of(*statement).varies) results.push_back(statement);
        }
        if (results.empty()) results.push_back(all_.back());
        return results;
    }

    static const FormulaStatement* find_radius(const StatementList& results) {
        const FormulaStatement* const r = find_named(results, "r");
        return r != nullptr ? r : find_named(results, "rho");
    }

    /// Returns `wanted` without its nulls. Throws Error if a result that varies is not among them.
    StatementList chosen(const StatementList& results, StatementList wanted) {
        std::erase(wanted, nullptr);
        for (const FormulaStatement* result : results)
            if (std::ranges::count(wanted, result) == 0 && scope_.value_of(*result).varies)
                throw error_at(*result->start, "this is no coordinate of the curve, and nothing uses it; remove it");
        return wanted;
    }

    FormulaValue real_value(const FormulaStatement& statement) {
        const FormulaValue value = scope_.value_of(statement);
        if (value.is_complex)
            throw error_at(*statement.body.data(),
                           "a coordinate must be real; take re() or im(), or give the complex formula alone");
        return value;
    }

    FormulaValue apply(std::string_view function, FormulaValue argument) {
        return calculation_.apply(*find_function(function), argument);
    }

    FormulaCoordinates cartesian(const StatementList& axes) {
        if (axes.size() > 3)
            throw error_at(*axes.back()->body.data(), "a curve has at most three coordinates; remove this one");
        FormulaCoordinates curve{.x = real_value(*axes[0]), .y = real_value(*axes[1])};
        if (axes.size() == 3) curve.z = real_value(*axes[2]);
        return curve;
    }

    /// The angle is the variable, unless the formula defines theta.
    FormulaCoordinates polar(const FormulaStatement& radius, const StatementList& results) {
        if (results.size() == 1 && scope_.value_of(radius).is_complex) return single(radius);
        const FormulaStatement* const theta = find_named(all_, "theta");
        const FormulaStatement* const height = find_named(results, "z");
        chosen(results, {&radius, theta, height});
        const FormulaValue distance = real_value(radius);
        const FormulaValue angle = theta != nullptr ? real_value(*theta) : Calculation::variable();
        const Operation& multiply = binary_operator("*");
        FormulaCoordinates curve{.x = calculation_.apply(multiply, distance, apply("cos", angle)),
                                 .y = calculation_.apply(multiply, distance, apply("sin", angle))};
        if (height != nullptr) curve.z = real_value(*height);
        return curve;
    }

    FormulaCoordinates single(const FormulaStatement& statement) {
        const FormulaValue value = scope_.value_of(statement);
        if (value.is_complex) return {.x = apply("re", value), .y = apply("im", value)};
        return {.x = Calculation::variable(), .y = value, .is_function_of_time = true};
    }

    FormulaScope& scope_;
    Calculation& calculation_;
    StatementList all_;
};

double constant_value(FormulaTokens expression, FormulaScope& scope) {
    const FormulaValue value = parse_expression(expression, scope);
    if (value.varies || value.is_complex) throw error_at(expression.front(), "this must be a constant real number");
    return scope.calculation()[value].real();
}

void apply_range(const FormulaRange& range, FormulaScope& scope, Formula& formula) {
    if (!scope.value_of(*range.variable).varies || scope.definition(range.variable->text) != nullptr)
        throw error_at(*range.variable, "only the variable can have a range, as in 0 <= t <= 2pi");
    formula.begin = constant_value(range.from, scope);
    formula.end = constant_value(range.to, scope);
    if (!std::isnormal(formula.end - formula.begin))
        throw error_at(*range.variable, "the two ends of the range must be finite, and differ");
}

/// Throws an Error that calls the value `name` if it is not finite.
double finite_coordinate(Point value, double t, char name) {
    if (!(std::abs(value.real()) <= limits::coordinate)) throw Error("{}(t) is not finite at t = {}", name, t);
    return value.real();
}

} // namespace

Formula parse_formula(std::string_view text, double begin, double end) {
    const std::vector<FormulaToken> tokens = formula_tokens(text);
    const FormulaStatements statements = split_statements(tokens);
    const auto calculation = std::make_shared<Calculation>();
    FormulaScope scope(statements.list, *calculation);
    const FormulaCoordinates curve = CurveResolver(statements.list, scope).resolve();

    Formula formula{.begin = begin, .end = end, .is_function_of_time = curve.is_function_of_time};
    if (statements.range) apply_range(*statements.range, scope, formula);
    formula.at = [calculation, curve](double t) {
        calculation->run(t);
        return Point{finite_coordinate((*calculation)[curve.x], t, 'X'),
                     finite_coordinate((*calculation)[curve.y], t, 'Y')};
    };
    if (curve.z) {
        formula.height = [calculation, z = *curve.z](double t) {
            calculation->run(t);
            return finite_coordinate((*calculation)[z], t, 'Z');
        };
    }
    return formula;
}

double evaluate_constant(std::string_view text) {
    if (const auto plain = parse_number(text)) return *plain;
    const std::vector<FormulaToken> tokens = formula_tokens(text);
    Calculation calculation;
    FormulaScope scope({}, calculation);
    return constant_value(FormulaTokens(tokens).first(tokens.size() - 1), scope);
}

} // namespace epi
