// Gives a caller the frames of a scene one by one, while later ones are being drawn.
#pragma once

#include "export/frames/recorder.hpp"
#include "export/frames/sinks.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace epi {

class FrameReader {
public:
    /// The frames are the stills at `times`, or else those of the scene's recording. `engine` must outlive this.
    FrameReader(const Engine& engine, const Scene& scene, const std::shared_ptr<const Model>& model,
                std::optional<std::vector<double>> times, Warnings& warnings);

    [[nodiscard]] std::size_t count() const { return run_.size(); }
    /// Passes the next frame to `use`, with straight alpha. There must be one left.
    void read(const std::function<void(ImageView)>& use, Job& job) { use(run_.next(job).image()); }

private:
    Recording recording_;
    std::unique_ptr<ModelProvider> models_;
    Recorder recorder_;
    CallbackSink rgba_sink_{nullptr}; ///< It only tells the run which format to make.
    Recorder::Run run_;
};

} // namespace epi
