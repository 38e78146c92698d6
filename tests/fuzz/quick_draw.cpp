// Fuzzes the Quick, Draw! reader.
#include "fuzzing.hpp"

namespace epi {

void fuzz_quick_draw(std::string_view bytes, Job& job) {
    read_content(bytes, {.read_as = "quickdraw"}, job);
}

} // namespace epi
