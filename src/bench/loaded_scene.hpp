// What most measurements start from: a scene, its model, and an engine that nothing else has used.
#pragma once

#include "analysis/build_model.hpp"
#include "export/frames/recorder.hpp"
#include "export/frames/sinks.hpp"

#include <memory>

namespace epi {

/// The scene with a camera that follows the pen at this zoom, part of the way through the period.
inline Scene zoomed_in(Scene scene, double zoom) {
    scene.motion.time = 0.37;
    scene.camera = {.zoom = zoom, .follow = true};
    return scene;
}

struct LoadedScene {
    /// Builds the model. The device is not opened until something needs it, so that its cost can be timed apart.
    LoadedScene(Scene wanted, const EngineOptions& options)
        : engine(options), scene(std::move(wanted)), model(build_model(AnalysisSettings(scene), engine, job)) {}

    /// Draws one picture with new pipelines and buffers, and drops it.
    void draw_first_frame() {
        const auto models = make_model_provider(scene, model, engine.table_fft());
        const auto drop = [](ImageView /*picture*/) {};
        Recorder(engine, default_size).draw_still(scene, *models, drop, job);
    }

    /// Returns the number of frames that were written.
    std::size_t record(Recorder& recorder, const Recording& recording, FrameRange range, FrameSink& sink) {
        const auto models = make_model_provider(scene, model, engine.table_fft());
        return recorder.record(recording, *models, range, sink, job);
    }

    /// The same, but the frames are dropped.
    std::size_t record(Recorder& recorder, const Recording& recording, FrameRange range) {
        CallbackSink nowhere([](ImageView /*frame*/) {});
        return record(recorder, recording, range, nowhere);
    }

    Engine engine;
    Job job;
    Scene scene;
    std::shared_ptr<const Model> model;
};

} // namespace epi
