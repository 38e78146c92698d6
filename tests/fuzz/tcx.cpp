// Fuzzes the TCX reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_tcx(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "tcx", .space = bytes.size() % 2 == 0}, job);
}

} // namespace epi
