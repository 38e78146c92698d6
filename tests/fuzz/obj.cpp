// Fuzzes the OBJ reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_obj(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "obj", .space = true}, job);
}

} // namespace epi
