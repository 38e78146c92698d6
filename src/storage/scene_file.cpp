#include "storage/scene_file.hpp"

#include "storage/scene_json.hpp"

namespace epi {

std::string write_scene(const Scene& scene) {
    return json_text(scene_to_json(scene), 2);
}

bool is_scene(std::string_view bytes) {
    return names_format(bytes, scene_format_name);
}

Scene read_scene(std::string_view bytes) {
    const Json json = parse_stored(bytes);
    return within("the scene", [&] { return scene_from_json(json); });
}

} // namespace epi
