// Fuzzes the reading and writing of show files.
#include "fuzzing.hpp"
#include "storage/show_file.hpp"

namespace epi {

void fuzz_show(std::string_view bytes, Job& /*job*/) {
    write_show(read_show(bytes));
}

} // namespace epi
