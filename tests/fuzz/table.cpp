// Fuzzes the reader of tables.
#include "formats/tables/table_data.hpp"
#include "fuzzing.hpp"

namespace epi {

void fuzz_table(std::string_view bytes, Job& job) {
    check_content(read_table(bytes, {}, job));
}

} // namespace epi
