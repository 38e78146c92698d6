// Fuzzes the reading of tuning files, and the reading and comparing of a benchmark's results.
#include "fuzzing.hpp"
#include "measuring/comparison.hpp"
#include "measuring/stored_tuning.hpp"

namespace epi {

void fuzz_measurements(std::string_view bytes, Job& /*job*/) {
    if (bytes.find("epicycles-tuning") != std::string_view::npos) {
        parse_tuning(bytes, {});
        return;
    }
    const Report result = parse_result(bytes);
    compare_results(result, result);
}

} // namespace epi
