// Fuzzes the GPX reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_gpx(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "gpx"}, job);
}

} // namespace epi
