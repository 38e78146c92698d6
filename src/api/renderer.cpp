// The Renderer passes each call on to a Session.
#include "epicycles/renderer.hpp"

#include "api/errors.hpp"
#include "api/frames_state.hpp"
#include "api/pixels.hpp"
#include "api/states.hpp"
#include "app/session.hpp"
#include "export/frames/recording.hpp"
#include "views/frame_projection.hpp"

#include <algorithm>
#include <cmath>

namespace epicycles {
namespace {

/// Calls a function of the series that lists one chain's terms, for each of its chains.
template <class SomeTerm>
std::vector<std::vector<SomeTerm>> for_every_chain(const Series& series,
                                                   std::vector<SomeTerm> (Series::*terms_of)(std::size_t) const) {
    return with_public_errors([&] {
        std::vector<std::vector<SomeTerm>> chains(series.chain_count());
        for (std::size_t chain = 0; chain < chains.size(); ++chain) chains[chain] = (series.*terms_of)(chain);
        return chains;
    });
}

} // namespace

struct Renderer::State {
    explicit State(std::string_view device) : worker(std::make_shared<Worker>(device)) {}

    /// Runs `work` on the scene's state. It shares that state, since a callback may change the caller's scene.
    void run(const Scene& scene, const std::function<void(const Scene::State&, epi::Job&)>& work) const {
        const std::shared_ptr<const Scene::State> held = scene.state_;
        worker->run([&](epi::Job& job) { work(*held, job); });
    }

    void draw(Scene scene, double time, const std::function<void(epi::ImageView)>& use) {
        scene.set_time(time);
        run(scene, [&](const Scene::State& held, epi::Job& job) { session.draw(held.document.scene, use, job); });
    }

    Frames frames(const Scene& scene, std::optional<std::vector<double>> times) {
        auto started = std::make_unique<Frames::State>(Frames::State{.worker = worker});
        run(scene, [&](const Scene::State& held, epi::Job& job) {
            started->reader = session.frames(held.document.scene, std::move(times), job);
        });
        started->count = started->reader->count();
        started->size = frame_size(scene);
        return Frames(std::move(started));
    }

    /// `find` gets the series and its time, and returns points of the curve's space.
    std::vector<std::complex<double>> locate(Scene scene, double time,
                                             const std::function<std::vector<Vector>(const Series&, double)>& find) {
        scene.set_time(time);
        std::vector<std::complex<double>> pixels;
        run(scene, [&](const Scene::State& held, epi::Job& job) {
            const epi::Snapshot snapshot = session.snapshot(held.document.scene, job);
            const epi::TruncatedSeries kept = epi::truncated_series(snapshot);
            const epi::FrameProjection projection(snapshot, kept, epi::picture_size(snapshot.scene));
            for (const auto& [x, y, z] : find(Series(Series::State{kept}), snapshot.moment.time))
                pixels.push_back(projection.pixel_of({x, y, z}));
        });
        return pixels;
    }

    void write(const Scene& scene, epi::OutputKind kind, const std::filesystem::path& path) {
        run(scene, [&](const Scene::State& held, epi::Job& job) {
            held.refuse_to_overwrite_second_scene(path);
            session.write(held.document, {.kind = kind, .path = path}, job);
        });
    }

    std::shared_ptr<Worker> worker;
    epi::Session session{worker->engine()};
};

Renderer::Renderer(std::string_view device)
    : state_(with_public_errors([&] { return std::make_unique<State>(device); })) {}
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;

Renderer::State& Renderer::state() {
    if (!state_) throw UsageError("this renderer has been moved from");
    return *state_;
}

void Renderer::set_callbacks(Callbacks callbacks) {
    state().worker->set_callbacks(std::move(callbacks));
}

Series Renderer::series(const Scene& scene) {
    State& own = state();
    std::optional<Series> result;
    own.run(scene, [&](const Scene::State& held, epi::Job& job) {
        const epi::Snapshot snapshot = own.session.snapshot(held.document.scene, job);
        result = Series(Series::State{epi::truncated_series(snapshot)});
    });
    return result.value();
}

std::vector<std::vector<Term>> Renderer::terms(const Scene& scene) {
    return for_every_chain(series(scene), &Series::terms);
}

std::vector<std::vector<SpaceTerm>> Renderer::space_terms(const Scene& scene) {
    return for_every_chain(series(scene), &Series::space_terms);
}

Size Renderer::frame_size(const Scene& scene) {
    const epi::Size size = epi::picture_size(scene.state_->document.scene);
    return {.width = size.width, .height = size.height};
}

Image Renderer::frame(const Scene& scene, double time) {
    Image image;
    state().draw(scene, time, [&](epi::ImageView drawn) { image = public_image(drawn); });
    return image;
}

void Renderer::frame_into(const Scene& scene, double time, std::uint8_t* pixels, std::size_t byte_count,
                          std::size_t row_stride) {
    const PixelBuffer buffer(frame_size(scene), pixels, byte_count, row_stride);
    state().draw(scene, time, [&](epi::ImageView drawn) { buffer.fill(drawn); });
}

Frames Renderer::frames(const Scene& scene) {
    return state().frames(scene, std::nullopt);
}

Frames Renderer::frames(const Scene& scene, const std::vector<double>& times) {
    const auto is_nan = [](double time) { return std::isnan(time); };
    if (std::ranges::any_of(times, is_nan)) throw UsageError("a time must be a finite number of periods");
    // If the setting takes these two times, it takes all between them.
    if (!times.empty()) Scene(scene).set_time(std::ranges::min(times)).set_time(std::ranges::max(times));
    return state().frames(scene, times);
}

std::complex<double> Renderer::tip_in_frame(const Scene& scene, double time, std::size_t chain) {
    const auto tip = [chain](const Series& series, double at) { return std::vector{series.space_point(at, chain)}; };
    return state().locate(scene, time, tip).front();
}

std::vector<std::complex<double>> Renderer::joints_in_frame(const Scene& scene, double time, std::size_t chain) {
    return state().locate(scene, time,
                          [chain](const Series& series, double at) { return series.space_joints(at, chain); });
}

void Renderer::write(const Scene& scene, const std::filesystem::path& path) {
    state().write(scene, epi::OutputKind::render, path);
}

void Renderer::write(const Show& show, const std::filesystem::path& path) {
    State& own = state();
    const std::shared_ptr<const Show::State> held = show.state_;
    own.worker->run([&](epi::Job& job) { own.session.write(held->document(), {.path = path}, job); });
}

void Renderer::write_points(const Scene& scene, const std::filesystem::path& path) {
    state().write(scene, epi::OutputKind::points, path);
}

void Renderer::write_terms(const Scene& scene, const std::filesystem::path& path) {
    state().write(scene, epi::OutputKind::terms, path);
}

} // namespace epicycles
