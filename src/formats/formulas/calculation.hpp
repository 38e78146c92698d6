// A parsed formula, as a list of steps that each compute one value from earlier ones.
#pragma once

#include "formats/formulas/operations.hpp"

#include <vector>

namespace epi {

/// A handle to one value of a Calculation, with what is known of it before the variable is.
struct FormulaValue {
    std::size_t index = 0;
    bool is_complex = false;
    bool varies = false; ///< True if it depends on the variable.
};

/// Values that do not depend on the variable are computed as they are added. Values that are not complex use real
/// arithmetic, so the root of a negative number is NaN.
class Calculation {
public:
    static FormulaValue variable() { return {.index = 0, .varies = true}; }
    /// The value is complex if its imaginary part is not 0.
    FormulaValue constant(Point value);
    /// If an argument is complex, the operation must accept that.
    FormulaValue apply(const Operation& operation, FormulaValue first, FormulaValue second);
    FormulaValue apply(const Operation& operation, FormulaValue argument) {
        return apply(operation, argument, argument);
    }
    FormulaValue choose(FormulaValue condition, FormulaValue if_true, FormulaValue if_false);

    /// Computes all values for this value of the variable.
    void run(double t);
    [[nodiscard]] Point operator[](FormulaValue value) const { return values_[value.index]; }

private:
    struct Step {
        const Operation* operation = nullptr; ///< Null for a choice between `first` and `second`.
        std::size_t first = 0;
        std::size_t second = 0;
        std::size_t condition = 0;
        std::size_t result = 0;
        bool is_complex = false;
    };

    std::size_t add(Step step, bool varies);
    void execute(const Step& step);

    std::vector<Point> values_ = std::vector<Point>(1);
    std::vector<Step> steps_;
};

} // namespace epi
