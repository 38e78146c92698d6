// Fuzzes the reader of sand tables' files.
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "thr"}, job);
}
