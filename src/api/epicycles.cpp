#include "epicycles/epicycles.hpp"

#include "base/error.hpp"
#include "output/recorder.hpp"
#include "scene/scene_file.hpp"
#include "scene/settings.hpp"

#include <memory>
#include <vector>

namespace epicycles {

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

Scene& Scene::set(std::string_view name, std::string_view value) {
    State changed = *state_;
    epi::apply_setting(changed.scene, name, value);
    return *this = Scene(std::move(changed));
}

struct Renderer::State {
    explicit State(std::string_view device) : engine({.device = {.choice = std::string(device)}}) {}

    const std::shared_ptr<const epi::Model>& model_of(const epi::Scene& scene) {
        const epi::Recipe recipe(scene);
        return models.get(recipe, [&] {
            epi::Progress progress;
            return epi::build_model(recipe, engine, progress);
        });
    }

    epi::Engine engine;
    epi::Derived<epi::Recipe, epi::Model> models;
    std::unique_ptr<epi::Recorder> recorder;
};

Renderer::Renderer(std::string_view device) : state_(std::make_unique<State>(device)) {}
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;

std::vector<std::vector<Term>> Renderer::terms(const Scene& scene) {
    const epi::Scene& settings = scene.state_->scene;
    const epi::Model& model = *state_->model_of(settings);
    const epi::Moment moment = epi::Timeline(settings, model).recorded(0);
    const auto series = epi::kept_series(model, moment.terms, settings.smoothing, moment.blend);
    std::vector<std::vector<Term>> chains;
    for (const epi::Chain& chain : series->curves) {
        std::vector<Term>& terms = chains.emplace_back();
        for (const epi::Term& term : chain.first(moment.terms)) terms.push_back({term.frequency, term.coefficient});
    }
    return chains;
}

Image Renderer::frame(const Scene& scene, double time) {
    const epi::Scene settings = Scene(scene).set("time", fmt::format("{}", time)).state_->scene;
    const auto& model = state_->model_of(settings);
    const epi::Size size = settings.size.value_or(epi::default_size);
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
    std::error_code unknown;
    if (settings.analysis.source.kind == epi::Source::Kind::file &&
        std::filesystem::equivalent(settings.analysis.source.name, path, unknown))
        throw epi::Error("{}: this is the input; choose another name for the output", path.string());
    const auto& model = state_->model_of(settings);
    if (epi::is_still(format)) {
        epi::write_still(path, settings, model, state_->engine);
        return;
    }
    epi::Progress progress;
    const epi::Recording recording(settings, format, progress);
    const auto sink = epi::open_sink(path, recording.stream, 0);
    epi::Recorder(state_->engine, recording.stream.size).record(recording, model, {}, *sink, progress);
    sink->finish(false);
}

} // namespace epicycles
