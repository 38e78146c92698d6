#include "export/clips/clip.hpp"

#include "base/error.hpp"
#include "export/frames/recorder.hpp"
#include "export/frames/sinks.hpp"
#include "export/sound/wav.hpp"
#include "formats/media/video.hpp"
#include "scene/theme.hpp"
#include "system/files.hpp"

#include <algorithm>

namespace epi {
namespace {

/// The sound that goes with a range of frames, if there is any. `scratch` keeps its file while that is needed.
std::optional<SoundTrack> sound_track_of(Recordable& clip, const Path& path, FrameRange range,
                                         std::optional<PendingFile>& scratch, Job& job) {
    const Recording& recording = clip.recording();
    if (!recording.stream.format.container) return std::nullopt;
    const double start = recording.seconds_at(range.first);
    const double end = recording.seconds_at(range.first + frames_in(recording, range));
    const std::optional<SoundTrack> whole = clip.sound(end, [&] { return scratch.emplace(path).path(); }, job);
    if (!whole) return std::nullopt;
    return SoundTrack{.file = whole->file, .start = whole->start + start, .seconds = end - start};
}

bool can_be_heard(const ShowFrame& frame) {
    const Snapshot& snapshot = frame.snapshot;
    if (!snapshot.model || !snapshot.scene.sound.on) return false;
    return !snapshot.model->is<VideoFrame>() && snapshot.model->chain_count() == 1;
}

} // namespace

ExportResult write_clip(Recordable& clip, const Path& path, const Engine& engine, const ExportOptions& options,
                        Job& job) {
    const Recording& recording = clip.recording();
    const std::size_t wanted = frames_in(recording, options.frames);
    if (wanted == 0) throw UsageError("--frames: the recording has only {} frames", recording.frames);

    std::optional<PendingFile> sound_file;
    Stream stream = recording.stream;
    stream.warnings = &job.warnings;
    stream.profiler = engine.profiler();
    stream.first_frame = options.frames.first;
    {
        const ProfiledProgress steps(engine.profiler(), job.progress);
        stream.sound = sound_track_of(clip, path, options.frames, sound_file, job);
    }
    const std::unique_ptr<FrameSink> sink = open_sink(path, stream);
    const FrameSource frames = [&clip](double frame, Job& its_job) { return clip.at(frame, its_job); };
    const std::size_t written = Recorder(engine, stream.size).record(recording, frames, options.frames, *sink, job);

    const bool partial = written < wanted;
    if (partial && (written == 0 || !options.keeps_partial)) throw Cancelled();
    job.progress.set("Finishing", 1);
    const ProfileSpan span(engine.profiler(), "finish the file");
    const Path name = sink->finish(partial);
    if (partial) throw Error("interrupted; the first {} frames are in {}", written, name.string());
    return {.frames = written};
}

std::optional<SoundTrack> sound_of_scenes(Recordable& clip, std::span<const Scene> scenes,
                                          const std::function<Path()>& scratch_file, Job& job) {
    const auto has_own_sound = [](const Scene& scene) {
        const Video* const video = video_of(scene.curve.source);
        return video != nullptr && video->streams.sound_codec.has_value();
    };
    if (std::ranges::any_of(scenes, has_own_sound))
        job.warnings.add("a video's own sound is kept only when that video is recorded alone");
    if (std::ranges::none_of(scenes, [](const Scene& scene) { return scene.sound.on; })) return std::nullopt;

    const Recording& recording = clip.recording();
    ShowFrame frame;
    const auto sounding_at = [&](double share) {
        frame = clip.at(share * static_cast<double>(recording.frames), job);
        return can_be_heard(frame) ? &frame.snapshot : nullptr;
    };
    const Path path = scratch_file();
    write_wav(path, sounding_at, recording.seconds_at(recording.frames), job);
    return SoundTrack{.file = path};
}

Recording recording_of_scenes(std::span<Scene> scenes, const FrameFormat& format, const std::string& encoder,
                              Warnings& warnings) {
    const auto is_transparent = [](const Scene& scene) { return background_of(scene.look).alpha != 255; };
    // The stream is transparent if any scene is.
    Scene first = scenes.front();
    const auto transparent = std::ranges::find_if(scenes, is_transparent);
    if (transparent != scenes.end()) first.look.background = transparent->look.background;
    Recording recording(std::move(first), format, warnings, encoder);
    if (recording.stream.transparent) return recording;
    for (Scene& scene : scenes)
        if (is_transparent(scene)) scene.look.background = opaque_background(scene.look);
    return recording;
}

} // namespace epi
