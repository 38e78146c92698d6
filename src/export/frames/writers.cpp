#include "export/frames/writers.hpp"

#include "base/error.hpp"
#include "export/frames/png.hpp"
#include "export/frames/recorder.hpp"
#include "export/output_formats.hpp"
#include "export/sound/video_sound.hpp"
#include "export/sound/wav.hpp"
#include "export/svg/svg_still.hpp"
#include "formats/media/video.hpp"
#include "series/native_fft.hpp"

namespace epi {
namespace {

/// The sound that goes with a range of frames, if there is any. It is first written to `scratch`.
std::optional<SoundTrack> sound_for(const ExportRequest& request, const Recording& recording,
                                    std::optional<PendingFile>& scratch) {
    const std::optional<Container>& container = recording.stream.format.container;
    const Video* const video = video_of(recording.scene.curve.source);
    if (!container || (video == nullptr && !recording.scene.sound.on)) return std::nullopt;
    const FrameRange range = request.options.frames;
    const auto seconds_at = [&](std::size_t frame) { return static_cast<double>(frame) / recording.stream.fps; };
    const double start = seconds_at(range.first);
    const double end = seconds_at(range.first + frames_in(recording, range));

    const Path& file = scratch.emplace(request.path).path();
    std::optional<SoundTrack> track = SoundTrack{.file = file};
    if (video != nullptr)
        track = extract_sound(*video, end, container->most_channels, file, request.job);
    else
        write_wav(file, recording.scene, request.model, seconds_at(recording.frames), request.job);
    if (!track) return std::nullopt;
    return SoundTrack{.file = file, .start = track->start + start, .seconds = end - start};
}

} // namespace

ExportResult write_recording(const ExportRequest& request) {
    const ExportOptions& options = request.options;
    const Recording recording(request.scene, request.format.frames.value(), request.job.warnings, options.encoder);
    const std::size_t wanted = frames_in(recording, options.frames);
    if (wanted == 0) throw UsageError("--frames: the recording has only {} frames", recording.frames);

    std::optional<PendingFile> sound_file;
    Stream stream = recording.stream;
    stream.warnings = &request.job.warnings;
    stream.first_frame = options.frames.first;
    stream.sound = sound_for(request, recording, sound_file);
    const std::unique_ptr<FrameSink> sink = open_sink(request.path, stream);
    const std::unique_ptr<ModelProvider> models = request.models(request.engine.table_fft());
    const std::size_t written =
        Recorder(request.engine, stream.size).record(recording, *models, options.frames, *sink, request.job);

    const bool partial = written < wanted;
    if (partial && (written == 0 || !options.keeps_partial)) throw Cancelled();
    request.job.progress.set("Finishing", 1);
    const Path name = sink->finish(partial);
    if (partial) throw Error("interrupted; the first {} frames are in {}", written, name.string());
    return {.frames = written};
}

ExportResult write_png_still(const ExportRequest& request) {
    const std::unique_ptr<ModelProvider> models = request.models(request.engine.table_fft());
    const auto write = [&](ImageView image) { write_png(request.path, image); };
    Recorder(request.engine, picture_size(request.scene)).draw_still(request.scene, *models, write, request.job);
    return {};
}

ExportResult write_svg_still(const ExportRequest& request) {
    NativeFft fft;
    const std::unique_ptr<ModelProvider> models = request.models(fft);
    RecordedSnapshots snapshots(Recording(request.scene, still_format, request.job.warnings).scene, *models);
    const DisplayList list = Composer(fft).compose(snapshots.at(0, request.job), picture_size(request.scene)).list;
    write_file(request.path, [&](const Writer& write) { write_svg(list, write); });
    return {};
}

} // namespace epi
