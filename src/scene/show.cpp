#include "scene/show.hpp"

#include "base/error.hpp"
#include "formats/media/video.hpp"

namespace epi {

void check_slide_count(std::size_t count) {
    if (count > Show::most_slides)
        throw InputError("the show has {} slides, and the limit is {}", count, Show::most_slides);
}

std::string left_out_message(std::size_t index, std::string_view reason) {
    return fmt::format("slide {} is left out: {}", index + 1, reason);
}

double playing_seconds(const Scene& scene) {
    const Video* const video = video_of(scene.curve.source);
    return video != nullptr ? video->seconds() : scene.motion.duration;
}

} // namespace epi
