// Fuzzes the reader of complex numbers in text.
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "complex", .space = bytes.size() % 2 == 0}, job);
}
