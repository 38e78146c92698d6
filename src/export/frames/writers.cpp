#include "export/frames/writers.hpp"

#include "export/clips/clip.hpp"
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

/// The recording of one scene.
class SceneClip final : public Recordable {
public:
    explicit SceneClip(const ExportRequest& request)
        : recording_(request.scene, request.format.frames.value(), request.job.warnings, request.options.encoder),
          model_(request.model), models_(request.models(request.engine.table_fft())),
          frames_(frames_of_scene(recording_, *models_)) {}

    [[nodiscard]] const Recording& recording() const override { return recording_; }
    ShowFrame at(double frame, Job& job) override { return frames_(frame, job); }

    std::optional<SoundTrack> sound(double end, const std::function<Path()>& scratch_file, Job& job) override {
        if (const Video* video = video_of(recording_.scene.curve.source))
            return extract_sound(*video, end, recording_.stream.format.container.value().most_channels, scratch_file(),
                                 job);
        if (!recording_.scene.sound.on) return std::nullopt;
        const Path path = scratch_file();
        write_wav(path, recording_.scene, model_, recording_.seconds_at(recording_.frames), job);
        return SoundTrack{.file = path};
    }

private:
    Recording recording_;
    std::shared_ptr<const Model> model_;
    std::unique_ptr<ModelProvider> models_;
    FrameSource frames_;
};

} // namespace

ExportResult write_recording(const ExportRequest& request) {
    SceneClip clip(request);
    return write_clip(clip, request.path, request.engine, request.options, request.job);
}

ExportResult write_png_still(const ExportRequest& request) {
    const std::unique_ptr<ModelProvider> models = request.models(request.engine.table_fft());
    const auto write = [&](ImageView image) {
        const ProfileSpan span(request.engine.profiler(), "write the picture");
        write_png(request.path, image);
    };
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
