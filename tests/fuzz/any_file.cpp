// Fuzzes the recognition of formats, gzip, and text encodings.
#include "fuzzing.hpp"

namespace epi {

void fuzz_any_file(std::string_view bytes, Job& job) {
    read_content(bytes, {}, job);
}

} // namespace epi
