#include "app/session.hpp"

#include "analysis/build_model.hpp"
#include "export/frames/recorder.hpp"
#include "views/view_types.hpp"

#include <future>

namespace epi {
namespace {

/// Takes the bytes out of the sources that are files, and returns their identities.
std::vector<Identity> drop_file_bytes(CurveSettings& curve) {
    std::vector<Identity> identities;
    const auto drop = [&](Source& source) {
        auto* const file = std::get_if<FileSource>(&source);
        if (file == nullptr) return;
        identities.emplace_back(file->bytes);
        file->bytes.reset();
    };
    drop(curve.source);
    if (curve.second) drop(curve.second->source);
    return identities;
}

} // namespace

Session::ModelKey::ModelKey(const Scene& scene) : settings(scene), files(drop_file_bytes(settings.curve)) {}

Session::Session(Engine& engine) : engine_(engine) {}
Session::~Session() = default;

std::shared_ptr<const Model> Session::model(const Scene& scene, Job& job) {
    if (model_key_ == ModelKey(scene)) return model_;
    // A model may take a gigabyte, so the old one goes first.
    model_key_.reset();
    model_.reset();
    drawn_models_.reset();
    remember_model(scene, build_model(AnalysisSettings(scene), engine_, job));
    return model_;
}

void Session::remember_model(const Scene& scene, std::shared_ptr<const Model> model) {
    model_key_.emplace(scene);
    model_ = std::move(model);
    drawn_models_.reset();
}

std::shared_ptr<const Model> Session::prepare(const Scene& scene, Needs needs, Job& job) {
    if (needs == Needs::scene) return nullptr;
    std::future<void> opening;
    if (needs == Needs::device)
        opening = std::async(std::launch::async, [this] { static_cast<void>(engine_.device()); });
    std::shared_ptr<const Model> built = model(scene, job);
    if (opening.valid()) opening.get();
    return built;
}

void Session::draw(const Scene& scene, const std::function<void(ImageView)>& use, Job& job) {
    const std::shared_ptr<const Model> built = model(scene, job);
    Warnings ignored;
    warn_of_ignored_settings(scene, *built, ignored);
    if (std::vector<std::string> warnings = ignored.take(); warnings != drawing_warnings_) {
        for (const std::string& warning : warnings) job.warnings.add(warning);
        drawing_warnings_ = std::move(warnings);
    }

    // Both are dropped if drawing fails, so that the next picture opens a lost device again and seeks afresh in a
    // video.
    std::unique_ptr<Recorder> recorder = std::move(recorder_);
    std::unique_ptr<ModelProvider> models = std::move(drawn_models_);
    const Size size = picture_size(scene);
    if (!recorder || recorder->size() != size) recorder = std::make_unique<Recorder>(engine_, size);
    if (!models) models = make_model_provider(scene, built, engine_.table_fft());
    recorder->draw_still(scene, *models, use, job);
    recorder_ = std::move(recorder);
    drawn_models_ = std::move(models);
}

ExportResult Session::write(Document document, const Output& output, Job& job) {
    const OutputFormat& format = output.format();
    refuse_to_overwrite_input(document, output.path);
    Scene& scene = document.scene;
    std::shared_ptr<const Model> built = prepare(scene, format.needs, job);
    if (built) drop_file_bytes(scene.curve);
    if (built && format.frames) warn_of_ignored_settings(scene, *built, job.warnings);
    job.report("Writing", 0);
    return format.write({.format = format,
                         .path = output.path,
                         .scene = scene,
                         .model = std::move(built),
                         .engine = engine_,
                         .options = output.options,
                         .job = job});
}

} // namespace epi
