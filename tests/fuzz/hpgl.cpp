// Fuzzes the HPGL reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_hpgl(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "hpgl"}, job);
}

} // namespace epi
