// Fuzzes the reader of complex numbers in text.
#include "fuzzing.hpp"

namespace epi {

void fuzz_complex(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "complex", .space = bytes.size() % 2 == 0}, job);
}

} // namespace epi
