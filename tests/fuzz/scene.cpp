// Fuzzes the reading and writing of scene files.
#include "fuzzing.hpp"
#include "storage/scene_file.hpp"

namespace epi {

void fuzz_scene(std::string_view bytes, Job& /*job*/) {
    write_scene(read_scene(bytes));
}

} // namespace epi
