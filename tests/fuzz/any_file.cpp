// Fuzzes the recognition of formats, gzip, and text encodings.
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    read_content(bytes, {}, job);
}
