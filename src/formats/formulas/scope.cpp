#include "formats/formulas/scope.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/formulas/expression.hpp"

#include <algorithm>

namespace epi {
namespace {

[[noreturn]] void refuse_unknown_name(const FormulaToken& name) {
    const std::string shown = excerpt(name.text);
    const std::string_view similar = similar_function(lower(name.text));
    if (!similar.empty()) throw error_at(name, "'{}' is not known; did you mean {}?", shown, similar);
    throw error_at(name, "'{0}' is not known; the variable is t, and a constant needs a value, as in \"{0} = 2; ...\"",
                   shown);
}

} // namespace

FormulaScope::FormulaScope(std::span<const FormulaStatement> statements, Calculation& calculation)
    : statements_(statements), calculation_(calculation) {
    for (const FormulaStatement& statement : statements) {
        if (variable_.empty()) variable_ = statement.parameter;
        if (!statement.name.empty() && definition(statement.name) != &statement)
            throw error_at(*statement.start, "{} is defined twice; a formula is one curve", excerpt(statement.name));
    }
}

const FormulaStatement* FormulaScope::definition(std::string_view name) const {
    const auto found = std::ranges::find(statements_, name, &FormulaStatement::name);
    return found == statements_.end() ? nullptr : &*found;
}

FormulaValue FormulaScope::value_of(const FormulaStatement& statement) {
    if (statement.name.empty()) return parse_expression(statement.body, *this);
    const auto [entry, is_new] = values_.try_emplace(statement.name);
    if (is_new) entry->second = parse_expression(statement.body, *this);
    if (!entry->second)
        throw error_at(*statement.start, "{} is defined in terms of itself; use t as the variable",
                       excerpt(statement.name));
    return *entry->second;
}

FormulaValue FormulaScope::value_of(const FormulaToken& name) {
    const std::string& text = name.text;
    if (const FormulaStatement* const statement = definition(text)) return value_of(*statement);
    if (text == variable_ || is_variable_name(text)) return use_variable(name);
    if (text == "i" || text == "j") return use_imaginary_unit(name);
    if (text == "pi" || text == "_pi") return calculation_.constant(pi);
    if (text == "e" || text == "_e") return calculation_.constant(std::numbers::e);
    if (text == "tau") return calculation_.constant(tau);
    refuse_unknown_name(name);
}

FormulaValue FormulaScope::use_variable(const FormulaToken& name) {
    if (variable_.empty()) variable_ = name.text;
    if (name.text != variable_)
        throw error_at(name, "a formula has one variable; write {} in place of {}", excerpt(variable_), name.text);
    return Calculation::variable();
}

FormulaValue FormulaScope::use_imaginary_unit(const FormulaToken& name) {
    if (imaginary_unit_.empty()) imaginary_unit_ = name.text;
    if (name.text != imaginary_unit_)
        throw error_at(name, "i and j are both the imaginary unit; write a vector as a pair, such as (cos t, sin t)");
    return calculation_.constant({0, 1});
}

FormulaScope::Nested::Nested(FormulaScope& scope, const FormulaToken& token) : scope_(scope) {
    if (scope.depth_ == limits::nesting)
        throw error_at(token, "nested deeper than the limit of {} levels", limits::nesting);
    ++scope.depth_;
}

} // namespace epi
