#include "fuzzing.hpp"
#include "scene/scene_file.hpp"

void epi::fuzz::parse(std::string_view bytes, Progress& /*progress*/) {
    write_scene(read_scene(bytes));
}
