// Fuzzes the reader of sand tables' files.
#include "fuzzing.hpp"

namespace epi {

void fuzz_theta_rho(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "thr"}, job);
}

} // namespace epi
