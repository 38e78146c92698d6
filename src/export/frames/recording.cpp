#include "export/frames/recording.hpp"

#include "export/frames/encoder_formats.hpp"
#include "formats/media/video.hpp"
#include "scene/theme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace epi {
namespace {

void warn_of_lost_sound(const Scene& scene, const FrameFormat& format, Warnings& warnings) {
    if (!scene.sound.on || format.is_still()) return;
    if (video_of(scene.curve.source) != nullptr)
        warnings.add("a video keeps its own sound, so --sound is ignored");
    else if (!format.container)
        warnings.add("only MP4, WebM, MOV and MKV hold sound");
}

double frame_rate(const Scene& scene, const FrameFormat& format, Warnings& warnings) {
    const Video* const video = video_of(scene.curve.source);
    const double fps = scene.motion.fps.value_or(video != nullptr ? video->rate : format.usual_fps);
    if (!format.highest_fps || fps <= *format.highest_fps) return fps;
    warnings.add(fmt::format("{0} players slow down anything over {1} frames a second, so it has {1}", format.title,
                             *format.highest_fps));
    return *format.highest_fps;
}

/// A still of a video shows the frame at the scene's time. Without a time, it shows the frame that `page` names.
double time_of_still(const Scene& scene, const Video& video) {
    const std::size_t frame = scene.curve.reading.page - 1;
    return scene.motion.time == 0 && frame < video.frames ? video.share_at(frame) : scene.motion.time;
}

/// The warning for a stream that cannot be transparent, or nothing if it can.
std::optional<std::string> why_opaque(const Stream& stream) {
    if (!stream.format.keeps_transparency)
        return fmt::format("{} has no transparency, so the background is opaque; WebM, MOV, GIF and PNG keep it",
                           stream.format.title);
    if (!stream.format.container || stream.encoder.empty()) return std::nullopt;
    if (named_encoder(stream.encoder, true, "--encoder").has_alpha()) return std::nullopt;
    return fmt::format(
        "the encoder {} has no transparency, so the background is opaque; leave out --encoder to keep it",
        stream.encoder);
}

Size with_even_sides(Size size, Warnings& warnings) {
    const Size even = rounded_up_to_even(size);
    if (even != size)
        warnings.add(fmt::format("this codec needs even sides, so the size is {}x{}", even.width, even.height));
    return even;
}

} // namespace

Size rounded_up_to_even(Size size) {
    return {size.width + size.width % 2, size.height + size.height % 2};
}

Size picture_size(const Scene& scene, const FrameFormat& format) {
    if (scene.size) return *scene.size;
    const Video* const video = video_of(scene.curve.source);
    if (video == nullptr) return format.usual_size;
    const auto [shorter, longer] = std::minmax(video->size.width, video->size.height);
    const double scale =
        std::min(1.0 * format.room_for_video.width / longer, 1.0 * format.room_for_video.height / shorter);
    const auto even = [scale](int side) { return 2 * std::max(1, static_cast<int>(std::lround(side * scale / 2))); };
    return {even(video->size.width), even(video->size.height)};
}

Recording::Recording(Scene wanted, const FrameFormat& format, Warnings& warnings, const std::string& encoder)
    : scene(std::move(wanted)), stream{.format = format, .size = picture_size(scene, format), .encoder = encoder} {
    warn_of_lost_sound(scene, format, warnings);
    stream.fps = frame_rate(scene, format, warnings);
    if (const Video* video = video_of(scene.curve.source)) {
        scene.motion.duration = video->seconds();
        scene.motion.time = format.is_still() ? time_of_still(scene, *video) : 0;
    }
    stream.transparent = background_of(scene.look).alpha != 255;
    if (const auto warning = stream.transparent ? why_opaque(stream) : std::nullopt) {
        scene.look.background = opaque_background(scene.look);
        stream.transparent = false;
        warnings.add(*warning);
    }
    const bool is_subsampled = format.needs_even_sides || needs_even_sides(encoder);
    if (is_subsampled && !stream.transparent) stream.size = with_even_sides(stream.size, warnings);
    if (!format.is_still()) frames = std::max<std::size_t>(1, frames_for(scene.motion.duration));
}

std::size_t Recording::frames_for(double seconds) const {
    return static_cast<std::size_t>(std::round(seconds * stream.fps));
}

double Recording::share_at(double frame) const {
    // A still has one frame, but its motion blur spans as much time as a video's would.
    return frame / (stream.format.is_still() ? scene.motion.duration * stream.fps : static_cast<double>(frames));
}

} // namespace epi
