// Fuzzes the DXF reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_dxf(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "dxf"}, job);
}

} // namespace epi
