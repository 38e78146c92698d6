// Fuzzes the reader of NumPy arrays.
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "npy", .space = bytes.size() % 2 == 0}, job);
}
