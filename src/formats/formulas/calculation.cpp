#include "formats/formulas/calculation.hpp"

namespace epi {

FormulaValue Calculation::constant(Point value) {
    values_.push_back(value);
    return {.index = values_.size() - 1, .is_complex = value.imag() != 0};
}

FormulaValue Calculation::apply(const Operation& operation, FormulaValue first, FormulaValue second) {
    const bool is_complex = first.is_complex || second.is_complex;
    const bool varies = first.varies || second.varies;
    const Step step{.operation = &operation, .first = first.index, .second = second.index, .is_complex = is_complex};
    return {.index = add(step, varies), .is_complex = is_complex && !operation.always_real, .varies = varies};
}

FormulaValue Calculation::choose(FormulaValue condition, FormulaValue if_true, FormulaValue if_false) {
    const bool varies = condition.varies || if_true.varies || if_false.varies;
    const Step step{.first = if_true.index, .second = if_false.index, .condition = condition.index};
    return {.index = add(step, varies), .is_complex = if_true.is_complex || if_false.is_complex, .varies = varies};
}

void Calculation::run(double t) {
    values_.front() = t;
    for (const Step& step : steps_) execute(step);
}

std::size_t Calculation::add(Step step, bool varies) {
    step.result = values_.size();
    values_.emplace_back();
    if (varies)
        steps_.push_back(step);
    else
        execute(step);
    return step.result;
}

void Calculation::execute(const Step& step) {
    const Point first = values_[step.first];
    const Point second = values_[step.second];
    if (step.operation == nullptr)
        values_[step.result] = values_[step.condition] != Point() ? first : second;
    else if (step.is_complex)
        values_[step.result] = step.operation->complex(first, second);
    else
        values_[step.result] = step.operation->real(first.real(), second.real());
}

} // namespace epi
