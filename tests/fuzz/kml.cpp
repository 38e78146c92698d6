// Fuzzes the KML reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_kml(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "kml"}, job);
}

} // namespace epi
