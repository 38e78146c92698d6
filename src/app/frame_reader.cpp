#include "app/frame_reader.hpp"

#include "export/output_formats.hpp"

#include <cmath>

namespace epi {
namespace {

Recording raw_recording(const Scene& scene, const std::optional<std::vector<double>>& times, Warnings& warnings) {
    Scene silent = scene;
    silent.sound.on = false;
    Recording recording(std::move(silent), frame_format_for("-"), warnings);
    if (times) recording.frames = times->size();
    return recording;
}

/// The fraction of a frame's number is for its motion blur.
FrameSource stills_at(std::vector<double> times, const Recording& recording, ModelProvider& models) {
    return [times = std::move(times), &recording, &models](double frame, Job& job) {
        Scene scene = recording.scene;
        scene.motion.time = times.at(static_cast<std::size_t>(frame));
        const Recording still(std::move(scene), still_format, job.warnings);
        return frames_of_scene(still, models)(frame - std::floor(frame), job);
    };
}

} // namespace

FrameReader::FrameReader(const Engine& engine, const Scene& scene, const std::shared_ptr<const Model>& model,
                         std::optional<std::vector<double>> times, Warnings& warnings)
    : recording_(raw_recording(scene, times, warnings)), models_(make_model_provider(scene, model, engine.table_fft())),
      recorder_(engine, recording_.stream.size),
      run_(recorder_, recording_,
           times ? stills_at(std::move(*times), recording_, *models_) : frames_of_scene(recording_, *models_), {},
           rgba_sink_) {}

} // namespace epi
