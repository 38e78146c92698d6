// Fuzzes the GPX reader.
#include "fuzzing.hpp"

void epi::fuzz::parse(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "gpx"}, job);
}
