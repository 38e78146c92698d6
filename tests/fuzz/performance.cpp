// Fuzzes the reading of performance logs.
#include "fuzzing.hpp"
#include "storage/performance_file.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& /*job*/) {
    is_performance(bytes);
    read_performance(bytes);
}
