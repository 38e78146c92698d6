// Fuzzes the reading of performance logs.
#include "fuzzing.hpp"
#include "storage/performance_file.hpp"

namespace epi {

void fuzz_performance(std::string_view bytes, Job& /*job*/) {
    is_performance(bytes);
    read_performance(bytes);
}

} // namespace epi
