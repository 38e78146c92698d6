#include "app/session.hpp"

#include "analysis/build_model.hpp"
#include "analysis/picture_settings.hpp"
#include "app/frame_reader.hpp"
#include "export/clips/performance_clip.hpp"
#include "export/clips/show_clip.hpp"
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

/// A sound file is asked for by its name alone. If some scenes have their sound on, it has only those.
void turn_sound_on_if_silent(Document& document) {
    bool has_sound = false;
    document.for_each_scene([&](const Scene& scene) { has_sound = has_sound || scene.sound.on; });
    if (!has_sound) document.for_each_scene([](Scene& scene) { scene.sound.on = true; });
}

void warn_of_unread_slides(const Show& show, Warnings& warnings) {
    for (std::size_t index = 0; index < show.slides.size(); ++index)
        if (const auto& fault = show.slides[index].fault) warnings.add(left_out_message(index, fault->reason));
}

/// Other curves show their source faintly, but a dense line shows nothing before it is drawn.
void warn_if_line_has_not_begun(const Scene& scene, const Model& model, Warnings& warnings) {
    if (model.dense_line() != nullptr && scene.motion.time == 0 && !scene.motion.dive && !scene.look.layers)
        warnings.add("at time 0 the line has not begun; --time 1 shows all of it");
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

std::unique_ptr<FrameReader> Session::frames(const Scene& scene, std::optional<std::vector<double>> times, Job& job) {
    const std::shared_ptr<const Model> built = prepare(scene, Needs::device, job);
    warn_of_ignored_settings(scene, *built, job.warnings);
    return std::make_unique<FrameReader>(engine_, scene, built, std::move(times), job.warnings);
}

std::unique_ptr<Recordable> Session::clip_of_several_scenes(Document& document, const FrameFormat& format,
                                                            const std::string& encoder, Job& job) {
    if (format.is_still()) return nullptr;
    if (document.performance)
        return std::make_unique<PerformanceClip>(std::move(*document.performance), format, encoder, engine_,
                                                 job.warnings);
    if (document.show) return std::make_unique<ShowClip>(*document.show, format, encoder, engine_, job);
    return nullptr;
}

Recording Session::plan(Document document, const FrameFormat& format, const std::string& encoder, Job& job) {
    if (const std::unique_ptr<Recordable> clip = clip_of_several_scenes(document, format, encoder, job))
        return clip->recording();
    return {std::move(document.scene), format, job.warnings, encoder};
}

std::optional<ExportResult> Session::write_several_scenes(Document& document, const Output& output, Job& job) {
    if (!document.show && !document.performance) return std::nullopt;
    const OutputFormat& format = output.format();
    if (document.show && format.name == "scene") {
        warn_of_unread_slides(*document.show, job.warnings);
        save_show(*document.show, output.path);
        return ExportResult();
    }
    if (document.show && format.write_show != nullptr) {
        format.write_show(*document.show, output.path, engine_, job);
        return ExportResult();
    }
    if (format.name == "wav") {
        turn_sound_on_if_silent(document);
        // A format that keeps everything gives the clip its length, and no warnings.
        const std::unique_ptr<Recordable> clip =
            clip_of_several_scenes(document, frame_format_for("sound.mkv"), "", job);
        if (!clip->sound(0, [&] { return output.path; }, job))
            throw InputError("no slide that has sound can be played");
        return ExportResult();
    }
    const auto clip =
        clip_of_several_scenes(document, format.frames.value_or(still_format), output.options.encoder, job);
    if (!clip) return std::nullopt;
    return write_clip(*clip, output.path, engine_, output.options, job);
}

ExportResult Session::write(Document document, const Output& output, Job& job) {
    const OutputFormat& format = output.format();
    refuse_to_overwrite_input(document, output.path);
    if (const std::optional<ExportResult> result = write_several_scenes(document, output, job)) return *result;
    refuse_performance(document);
    if (document.show && document.show->slides.size() > 1)
        job.warnings.add("this format holds only the show's first slide; --slide chooses another");

    Scene& scene = document.scene;
    if (format.draws_with_pen) use_plotter_pen(scene);
    std::shared_ptr<const Model> built = prepare(scene, format.needs, job);
    if (built) drop_file_bytes(scene.curve);
    if (built && format.frames) warn_of_ignored_settings(scene, *built, job.warnings);
    if (built && format.frames && format.frames->is_still()) warn_if_line_has_not_begun(scene, *built, job.warnings);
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
