// The one way from a scene to its model, its pictures and its files. The command line, the library and the window all
// call this, so they check the same things and give the same warnings.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/snapshot.hpp"
#include "app/document.hpp"
#include "export/output_formats.hpp"
#include "system/derived.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace epi {

class Recordable;
class FrameReader;
class Recorder;
struct Recording;

/// A file that is to be written.
struct Output {
    OutputKind kind = OutputKind::render;
    Path path = "-";
    std::optional<std::string> format_name; ///< Names the format, which is otherwise chosen by the path.
    ExportOptions options;

    /// Throws UsageError if there is no such format.
    [[nodiscard]] const OutputFormat& format() const {
        return format_name ? output_format_named(kind, *format_name) : output_format_for(kind, path);
    }
};

/// It keeps the last model and what the last picture needed, so that similar requests are quick. It serves one thread
/// at a time. Every function that takes a job reports its progress and warnings there, and throws Cancelled if it is
/// cancelled.
class Session {
public:
    /// `engine` must outlive this.
    explicit Session(Engine& engine);
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Builds the scene's model, unless the last one still serves.
    std::shared_ptr<const Model> model(const Scene& scene, Job& job);
    /// Offers a model that was built elsewhere from `scene`, so that it need not be built again.
    void remember_model(const Scene& scene, std::shared_ptr<const Model> model);

    /// The scene at its own time.
    Snapshot snapshot(const Scene& scene, Job& job) { return snapshot_of(scene, model(scene, job)); }

    /// Draws the scene at its own time and size, and passes the picture to `use`, with straight alpha.
    void draw(const Scene& scene, const std::function<void(ImageView)>& use, Job& job);

    /// Starts on the pictures that draw() would give at `times`, or else on the frames of the scene's recording. The
    /// result needs the engine, but not this session.
    std::unique_ptr<FrameReader> frames(const Scene& scene, std::optional<std::vector<double>> times, Job& job);

    /// Writes a file. It refuses to replace any of the document's inputs. If the caller moves the document in, the
    /// bytes of its source are freed as soon as the model is built.
    ///
    /// A show becomes one recording, its sound, a web page or a show file; any other format gets its first slide. A
    /// performance can only become a recording or its sound.
    ExportResult write(Document document, const Output& output, Job& job);

    /// The size, the rate and the length that a recording of the document would have.
    Recording plan(Document document, const FrameFormat& format, const std::string& encoder, Job& job);

private:
    /// Analysis settings that know their files without keeping their bytes in memory.
    struct ModelKey {
        explicit ModelKey(const Scene& scene);
        bool operator==(const ModelKey&) const = default;

        AnalysisSettings settings;
        std::vector<Identity> files;
    };

    /// Returns null unless the document is a show or a performance, and the format is a recording.
    std::unique_ptr<Recordable> clip_of_several_scenes(Document& document, const FrameFormat& format,
                                                       const std::string& encoder, Job& job);
    /// Returns nothing unless the document is a show or a performance, and the format can hold all of it.
    std::optional<ExportResult> write_several_scenes(Document& document, const Output& output, Job& job);
    /// Builds the model. Meanwhile it opens the device, if the format needs one, since a driver takes a while to load.
    std::shared_ptr<const Model> prepare(const Scene& scene, Needs needs, Job& job);

    Engine& engine_;
    std::optional<ModelKey> model_key_;
    std::shared_ptr<const Model> model_;
    std::unique_ptr<Recorder> recorder_;
    std::unique_ptr<ModelProvider> drawn_models_; ///< Serves draw() while `model_` stays the same.
    std::vector<std::string>
        drawing_warnings_; ///< Those that draw() gave last. It does not repeat them for each frame.
};

} // namespace epi
