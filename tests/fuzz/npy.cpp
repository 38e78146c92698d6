// Fuzzes the reader of NumPy arrays.
#include "fuzzing.hpp"

namespace epi {

void fuzz_npy(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "npy", .space = bytes.size() % 2 == 0}, job);
}

} // namespace epi
