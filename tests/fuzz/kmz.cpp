// Fuzzes the KMZ reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_kmz(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "kmz"}, job);
}

} // namespace epi
