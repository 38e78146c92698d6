#include "epicycles/epicycles.hpp"

#include "base/error.hpp"
#include "export/points.hpp"
#include "export/recorder.hpp"
#include "export/sound/wav.hpp"
#include "scene/settings.hpp"
#include "storage/scene_file.hpp"

#include <memory>
#include <vector>

namespace epicycles {
namespace {

void refuse_input(const epi::Scene& scene, const std::filesystem::path& path) {
    if (scene.analysis.source.kind == epi::Source::Kind::file && epi::same_file(scene.analysis.source.name, path))
        throw epi::Error("{}: this is the input; choose another name for the output", path.string());
}

/// The series and the number of its terms that a scene keeps at its own time.
std::pair<std::shared_ptr<const epi::Series>, std::size_t> kept_of(const epi::Scene& scene, const epi::Model& model) {
    const epi::Moment moment = epi::Timeline(scene, model).recorded(0);
    return {epi::kept_series(model, moment.terms, scene.smoothing, moment.blend), moment.terms};
}

} // namespace

struct Scene::State {
    epi::Scene scene;
};

Scene::Scene(State state) : state_(std::make_shared<const State>(std::move(state))) {}

Scene Scene::open(const std::filesystem::path& path) {
    return Scene({epi::open_scene(path)});
}

Scene Scene::preset(std::string_view name) {
    return Scene({{.analysis = {.source = {epi::Source::Kind::preset, std::string(name)}}}});
}

Scene Scene::points(const std::vector<std::complex<double>>& points) {
    const auto content =
        std::make_shared<const epi::Content>(epi::Content{.drawing = {{{.points = points}}, true, false}});
    return Scene({{.analysis = {.source = {epi::Source::Kind::drawn, "", nullptr, content}}}});
}

Scene Scene::space_points(const std::vector<Vector>& points) {
    epi::Stroke stroke;
    for (const auto& [x, y, z] : points) {
        stroke.points.emplace_back(x, y);
        stroke.heights.push_back(z);
    }
    const auto content =
        std::make_shared<const epi::Content>(epi::Content{.drawing = {{std::move(stroke)}, true, false}});
    return Scene({{.analysis = {.source = {epi::Source::Kind::drawn, "", nullptr, content}}}});
}

Scene& Scene::set(std::string_view name, std::string_view value) {
    State changed = *state_;
    epi::apply_setting(changed.scene, name, value);
    return *this = Scene(std::move(changed));
}

struct Renderer::State {
    explicit State(std::string_view device) : engine({.device = {.choice = std::string(device)}}) {}

    const std::shared_ptr<const epi::Model>& model_of(const epi::Scene& scene) {
        const epi::AnalysisSettings recipe(scene);
        return models.get(recipe, [&] {
            epi::Job job;
            return epi::build_model(recipe, engine, job);
        });
    }

    epi::Engine engine;
    epi::Derived<epi::AnalysisSettings, epi::Model> models;
    std::unique_ptr<epi::Recorder> recorder;
};

Renderer::Renderer(std::string_view device) : state_(std::make_unique<State>(device)) {}
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;

std::vector<std::vector<Term>> Renderer::terms(const Scene& scene) {
    const epi::Scene& settings = scene.state_->scene;
    const epi::Model& model = *state_->model_of(settings);
    auto [series, count] = kept_of(settings, model);
    if (model.space) series = std::make_shared<const epi::Series>(epi::radii_of(*series));
    std::vector<std::vector<Term>> chains;
    for (const epi::Chain& chain : series->curves) {
        std::vector<Term>& terms = chains.emplace_back();
        for (const epi::Term& term : chain.first(count)) terms.push_back({term.frequency, term.coefficient});
    }
    return chains;
}

std::vector<std::vector<SpaceTerm>> Renderer::space_terms(const Scene& scene) {
    const epi::Scene& settings = scene.state_->scene;
    const epi::Model& model = *state_->model_of(settings);
    auto [axes, count] = kept_of(settings, model);
    if (!model.space) axes = std::make_shared<const epi::Series>(epi::laid_flat(*axes));
    std::vector<std::vector<SpaceTerm>> chains(axes->curves.size() / epi::axis_count);
    for (std::size_t index = 0; index < axes->curves.size(); ++index) {
        const auto parts = axes->curves[index].first(count);
        std::vector<SpaceTerm>& terms = chains[index / epi::axis_count];
        terms.resize(parts.size());
        for (std::size_t j = 0; j < parts.size(); ++j) {
            terms[j].frequency = parts[j].frequency;
            terms[j].a.at(index % epi::axis_count) = parts[j].coefficient.real();
            terms[j].b.at(index % epi::axis_count) = -parts[j].coefficient.imag();
        }
    }
    return chains;
}

Image Renderer::frame(const Scene& scene, double time) {
    const epi::Scene settings = Scene(scene).set("time", fmt::format("{}", time)).state_->scene;
    const auto& model = state_->model_of(settings);
    const epi::Size size = epi::picture_size(settings);
    if (!state_->recorder || state_->recorder->size() != size)
        state_->recorder = std::make_unique<epi::Recorder>(state_->engine, size);
    // It is dropped on a failure, so that the next frame opens a lost device again.
    auto recorder = std::move(state_->recorder);
    epi::Image image = recorder->still(settings, model);
    state_->recorder = std::move(recorder);
    return {size.width, size.height, std::move(image.bytes)};
}

void Renderer::write(const Scene& scene, const std::filesystem::path& path) {
    const epi::Scene& settings = scene.state_->scene;
    const epi::Format format = epi::format_of(path);
    refuse_input(settings, path);
    const auto& model = state_->model_of(settings);
    if (epi::is_still(format)) {
        epi::write_still(path, settings, model, state_->engine);
        return;
    }
    epi::Job job;
    if (format == epi::Format::wav) {
        epi::write_wav(path, settings, model, settings.motion.duration, job);
        return;
    }
    const epi::Recording recording(settings, format, job);
    const epi::RecordingFile file(path, recording, model, {}, job);
    epi::Recorder(state_->engine, recording.stream.size).record(recording, model, {}, file.sink(), job);
    file.sink().finish(false);
}

void Renderer::write_points(const Scene& scene, const std::filesystem::path& path) {
    const epi::Scene& settings = scene.state_->scene;
    refuse_input(settings, path);
    const epi::Model& model = *state_->model_of(settings);
    const auto [series, count] = kept_of(settings, model);
    epi::Job job;
    epi::write_points(path, model, series, count, settings.plot, {}, job);
}

} // namespace epicycles
