#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Progress& progress) {
    read_content(bytes, {.read_as = "obj", .space = true}, progress);
}
