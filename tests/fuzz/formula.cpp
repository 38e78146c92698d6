// Fuzzes the parser of formulas.
#include "formats/formula.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_formula(std::string_view bytes, Job& /*job*/) {
    const Formula formula = parse_formula(bytes, -1, 1);
    formula.at(0.5);
    if (formula.height) formula.height(0.5);
    evaluate_constant(bytes);
}

} // namespace epi
