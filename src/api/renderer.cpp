// The Renderer passes each call on to a Session.
#include "epicycles/renderer.hpp"

#include "api/callbacks.hpp"
#include "api/errors.hpp"
#include "api/states.hpp"
#include "app/session.hpp"
#include "base/invariant.hpp"
#include "export/frames/recording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

namespace epicycles {
namespace {

constexpr std::size_t bytes_per_pixel = 4;

/// Marks a renderer as busy while it exists. Throws UsageError if the renderer is busy already.
class ExclusiveCall {
public:
    explicit ExclusiveCall(std::atomic<bool>& busy) : busy_(busy) {
        const bool was_busy = busy_.exchange(true);
        if (was_busy) throw UsageError("this renderer is busy with another call; use one renderer for each thread");
    }
    ~ExclusiveCall() { busy_ = false; }
    ExclusiveCall(const ExclusiveCall&) = delete;
    ExclusiveCall& operator=(const ExclusiveCall&) = delete;

private:
    std::atomic<bool>& busy_;
};

void check_buffer(Size size, const std::uint8_t* pixels, std::size_t byte_count, std::size_t row_stride) {
    const std::size_t row_bytes = bytes_per_pixel * size.width;
    if (pixels == nullptr) throw UsageError("the buffer for the frame is null");
    if (row_stride < row_bytes)
        throw UsageError(fmt::format("a row takes {} bytes, but the stride is only {}", row_bytes, row_stride));
    // The last row needs no padding. Dividing cannot overflow, as multiplying by the stride could.
    const std::size_t rows_that_fit = byte_count < row_bytes ? 0 : 1 + (byte_count - row_bytes) / row_stride;
    if (rows_that_fit < static_cast<std::size_t>(size.height))
        throw UsageError(fmt::format("the frame has {} rows, but the buffer holds {}", size.height, rows_that_fit));
}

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
    explicit State(std::string_view device)
        : engine({.device = {.choice = std::string(device),
                             .on_warning = [this](std::string_view message) { device_warnings.add(message); }}}) {}

    /// Runs `work` on the scene's state. It shares that state, since a callback may change the caller's scene.
    void run(const Scene& scene, const std::function<void(const Scene::State&, epi::Job&)>& work) {
        const ExclusiveCall call(busy);
        const std::shared_ptr<const Scene::State> held = scene.state_;
        const auto work_on_scene = [&](epi::Job& job) { work(*held, job); };
        run_with_callbacks(callbacks, work_on_scene, &device_warnings);
    }

    void draw(Scene scene, double time, const std::function<void(epi::ImageView)>& use) {
        scene.set_time(time);
        run(scene, [&](const Scene::State& held, epi::Job& job) { session.draw(held.document.scene, use, job); });
    }

    void write(const Scene& scene, epi::OutputKind kind, const std::filesystem::path& path) {
        run(scene, [&](const Scene::State& held, epi::Job& job) {
            held.refuse_to_overwrite_second_scene(path);
            session.write(held.document, {.kind = kind, .path = path}, job);
        });
    }

    std::atomic<bool> busy = false;
    Callbacks callbacks;
    epi::Warnings device_warnings; ///< The engine outlives each job, so its warnings are collected here.
    epi::Engine engine;
    epi::Session session{engine};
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
    const ExclusiveCall call(state().busy);
    state().callbacks = std::move(callbacks);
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
    state().draw(scene, time, [&](epi::ImageView drawn) {
        image = {
            .width = drawn.size.width, .height = drawn.size.height, .rgba = {drawn.bytes.begin(), drawn.bytes.end()}};
    });
    return image;
}

void Renderer::frame_into(const Scene& scene, double time, std::uint8_t* pixels, std::size_t byte_count,
                          std::size_t row_stride) {
    const Size size = frame_size(scene);
    check_buffer(size, pixels, byte_count, row_stride);
    state().draw(scene, time, [&](epi::ImageView drawn) {
        epi::assert_that(drawn.size == epi::Size{size.width, size.height}, "a frame has the size that was checked");
        const std::size_t row_bytes = bytes_per_pixel * size.width;
        for (int y = 0; y < size.height; ++y)
            std::ranges::copy(drawn.bytes.subspan(y * row_bytes, row_bytes), pixels + y * row_stride);
    });
}

void Renderer::write(const Scene& scene, const std::filesystem::path& path) {
    state().write(scene, epi::OutputKind::render, path);
}

void Renderer::write(const Show& show, const std::filesystem::path& path) {
    State& own = state();
    const ExclusiveCall call(own.busy);
    const std::shared_ptr<const Show::State> held = show.state_;
    const auto work = [&](epi::Job& job) { own.session.write(held->document(), {.path = path}, job); };
    run_with_callbacks(own.callbacks, work, &own.device_warnings);
}

void Renderer::write_points(const Scene& scene, const std::filesystem::path& path) {
    state().write(scene, epi::OutputKind::points, path);
}

void Renderer::write_terms(const Scene& scene, const std::filesystem::path& path) {
    state().write(scene, epi::OutputKind::terms, path);
}

} // namespace epicycles
