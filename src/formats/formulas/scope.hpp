// Gives a value to each name in a formula.
#pragma once

#include "formats/formulas/calculation.hpp"
#include "formats/formulas/statements.hpp"

#include <map>

namespace epi {

/// What the expressions of a formula share: its definitions, its variable and its calculation.
class FormulaScope {
public:
    /// `statements` must outlive this object. Throws Error if a name is defined twice.
    FormulaScope(std::span<const FormulaStatement> statements, Calculation& calculation);

    /// Returns the value of one of the statements. A definition is parsed only once.
    FormulaValue value_of(const FormulaStatement& statement);
    /// Returns the value of the variable, a constant or a definition. Throws Error if the name is unknown.
    FormulaValue value_of(const FormulaToken& name);

    /// Returns null if the formula does not define the name.
    [[nodiscard]] const FormulaStatement* definition(std::string_view name) const;
    /// Returns the name that the formula has used for its variable, or "" if it has used none yet.
    [[nodiscard]] const std::string& variable() const { return variable_; }
    void set_variable(std::string_view name) { variable_ = name; }
    [[nodiscard]] Calculation& calculation() const { return calculation_; }

    /// Counts one level of nesting while it exists. Throws Error beyond the limit.
    class Nested {
    public:
        Nested(FormulaScope& scope, const FormulaToken& token);
        ~Nested() { --scope_.depth_; }
        Nested(const Nested&) = delete;
        Nested& operator=(const Nested&) = delete;

    private:
        FormulaScope& scope_;
    };

private:
    FormulaValue use_variable(const FormulaToken& name);
    FormulaValue use_imaginary_unit(const FormulaToken& name);

    std::span<const FormulaStatement> statements_;
    Calculation& calculation_;
    std::map<std::string, std::optional<FormulaValue>> values_; ///< A value is empty while it is being parsed.
    std::string variable_;
    std::string imaginary_unit_;
    std::size_t depth_ = 0;
};

} // namespace epi
