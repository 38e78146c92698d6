#include "ui/viewer.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "gpu/cpu_paths.hpp"
#include "scene/theme.hpp"
#include "system/environment.hpp"
#include "ui/canvas.hpp"
#include "ui/display.hpp"
#include "ui/keys.hpp"
#include "ui/panels.hpp"
#include "ui/quit_prompt.hpp"
#include "ui/warm_up.hpp"
#include "ui/widgets.hpp"
#include "views/composer.hpp"

#include <array>
#include <chrono>
#include <deque>
#include <memory>
#include <thread>
#include <utility>
#include <vector>

namespace epi {
namespace {

/// ImGui takes a few frames to answer an event.
constexpr int settling_frames = 4;
/// When nothing moves, the loop waits so long for an event.
constexpr double idle_seconds = 0.2;
/// A frame waits so long for its derived values. It is a third of a frame at 60 Hz.
constexpr std::chrono::milliseconds frame_deadline(6);
/// The window gives up when its device or its surface is lost more often than this in a row.
constexpr int most_losses = 5;

/// Counts the losses in a row, of which each came within a minute of the last.
class LossCount {
public:
    /// Adds one loss, and returns the count.
    int add() {
        constexpr double forgotten_after_seconds = 60;
        count_ = since_last_.lap() < forgotten_after_seconds ? count_ + 1 : 1;
        return count_;
    }

private:
    int count_ = 0;
    Stopwatch since_last_;
};

/// Filling with a clear costs a CPU device far less than ImGui's blended rectangles.
void fill(const Commands& commands, const Area& area, Colour colour) {
    const ImVec4 parts = ui::to_imgui(colour);
    commands->clearAttachments(
        vk::ClearAttachment{vk::ImageAspectFlagBits::eColor, 0,
                            vk::ClearColorValue(std::array{parts.x, parts.y, parts.z, 1.0F})},
        vk::ClearRect{{{area.left, area.top},
                       {static_cast<std::uint32_t>(area.size.width), static_cast<std::uint32_t>(area.size.height)}},
                      0,
                      1});
}

} // namespace

class Viewer::Loop {
public:
    explicit Loop(const ViewerOptions& options)
        : window_(options.document.scene.size), engine_(with_notices(options.engine)),
          display_options_(engine_.options()), display_(open_display(options.vsync)),
          editor_(engine_, options.document, folder_for(AppFolder::state)), composer_(engine_.table_fft()),
          state_{.editor = editor_, .window = window_, .panels = options.panels, .vsync = options.vsync} {
        editor_.exports.encoder = options.encoder;
        if (options.restore) editor_.restore_unsaved();
    }

    bool step() {
        if (may_close(state_)) return false;
        const bool hidden = window_.pixels().area() == 0;
        if (frames_due_ == 0 || hidden) {
            update(true, hidden);
            state_.since_settled.lap();
            return true;
        }

        // Acquiring may block until the display's next refresh. Input is read after it, so that the frame is fresh.
        const auto acquire = [&] { return display_->swapchain.acquire(window_.pixels(), state_.vsync); };
        const std::optional<Swapchain::Frame> frame = recovering(acquire);
        note_frame(update(false, hidden));
        const auto draw_frame = [&] {
            draw(*frame);
            return true;
        };
        if (frame && recovering(draw_frame)) --frames_due_;
        // Not every display makes a swapchain wait.
        if (state_.vsync)
            std::this_thread::sleep_for(
                std::chrono::duration<double>(0.97 / Window::refresh_rate() - clock_.seconds()));
        return true;
    }

    [[nodiscard]] Editor& editor() { return editor_; }
    [[nodiscard]] bool settled() const { return !state_.unsettled && editor_.loading() == nullptr; }

private:
    EngineOptions with_notices(EngineOptions options) {
        options.device.on_warning = [this, also = options.device.on_warning](std::string_view message) {
            warnings_.add(std::string(message));
            if (also) also(message);
        };
        return options;
    }

    std::unique_ptr<Display> open_display(bool vsync) {
        std::unique_ptr<Display> display = Display::open(window_, display_options_, vsync);
        engine_.share(display->device);
        return display;
    }

    /// Handles the events and advances the editor. Returns the seconds since the last call.
    double update(bool resting, bool hidden) {
        const bool was_playing = editor_.playing;
        const std::vector<Event> events = window_.events(resting ? idle_seconds : 0);
        for (const Event& event : events) handle(event);

        // The time spent waiting for an event is not played, unless the window was playing while hidden.
        const double seconds = clock_.lap();
        const bool time_passed = !resting || (hidden && was_playing);
        editor_.notice.say_all(warnings_.take());
        bool changed = editor_.update(time_passed ? seconds : 0);
        editor_.attempt([&] { changed = refresh_shaders() || changed; });
        const bool has_input = !events.empty() || Gui::has_input_waiting() || window_.closing();
        if (changed || has_input || state_.unsettled || notice_drawn_ != editor_.notice.text())
            frames_due_ = settling_frames;
        return seconds;
    }

    void handle(const Event& event) {
        match(
            event, [this](const event::Key& key) { press(state_, key); },
            [this](const event::Character& character) { type(state_, character); },
            [this](const event::Drop& drop) { editor_.open(drop.path); }, [](const event::Redraw& /*redraw*/) {},
            [this](const auto& mouse) { canvas_.handle(state_, mouse); });
    }

    bool refresh_shaders() {
        if (!display_->renderer.refresh_shaders()) return false;
        editor_.notice.say("The shaders were compiled again");
        return true;
    }

    void note_frame(double seconds) {
        std::deque<float>& times = state_.performance.frame_milliseconds;
        times.push_back(static_cast<float>(1e3 * seconds));
        if (times.size() > 120) times.pop_front();
        if (since_title_.seconds() < 0.5) return;
        since_title_.lap();
        window_.set_title(fmt::format("{} - N = {} - {:.0f} fps - epicycles", source_label(editor_.scene.curve.source),
                                      grouped(state_.circles.count), state_.performance.frames_per_second()));
    }

    /// An empty page, with the camera that a sketch on it will have.
    DisplayList compose_blank(const Scene& scene, Size size, const Area& area) {
        const Camera& camera = scene.camera;
        const ViewTransform view{.centre = camera.centre.value_or(Point()),
                                 .scale = camera.zoom * area.size.height / camera.span.value_or(1),
                                 .size = area.size};
        spectrum_.reset();
        state_.circles = {};
        state_.area = area;
        state_.shown = {.size = area.size, .view = view};
        return {.size = size, .background = background_of(scene.look), .viewports = {{.area = area, .view = view}}};
    }

    DisplayList compose(Size size, const Area& area, Deadline& deadline) {
        Snapshot snapshot = editor_.snapshot();
        snapshot.scene.look.background = opaque_background(snapshot.scene.look);
        if (!snapshot.model) return compose_blank(snapshot.scene, size, area);

        const bool points_at_spectrum = spectrum_ && contains(spectrum_->area, window_.cursor());
        if (points_at_spectrum)
            state_.highlighted_term = spectrum_->chart->term_at(window_.cursor().real() - spectrum_->area.left);
        const Framing framing{.size = size,
                              .area = area,
                              .highlighted_term = state_.highlighted_term,
                              .wants_overview = state_.overview,
                              .device_cuts_curves = display_->renderer.cuts_curves()};
        Composition made = composer_.compose(snapshot, framing, deadline);
        const Viewport& main = made.list.viewports.front();
        state_.area = main.area;
        state_.shown = {.size = area.size, .view = main.view, .has_inset = made.has_inset};
        state_.circles = made.circles;
        spectrum_ = made.spectrum;
        if (points_at_spectrum) describe_highlighted_term(*snapshot.model);
        return std::move(made.list);
    }

    void describe_highlighted_term(const Model& model) const {
        const BlendedTerms terms = state_.circles.terms_of(0);
        if (!state_.highlighted_term || *state_.highlighted_term >= terms.terms.size()) return;
        const Term term = terms[*state_.highlighted_term];
        const Point coefficient = model.printed_coefficient(term);
        ImGui::SetTooltip("k = %d    r = %.4g    phase = %.1f°", term.frequency, std::abs(coefficient),
                          std::arg(coefficient) * 180 / pi);
    }

    /// Returns `call()`. If the device or the surface is lost, it replaces the display and returns an empty result.
    template <class Call>
    std::invoke_result_t<Call> recovering(const Call& call) {
        try {
            return call();
        } catch (const vk::DeviceLostError&) {
            const int losses = device_losses_.add();
            if (losses > most_losses) throw;
            reopen(losses);
        } catch (const vk::SurfaceLostKHRError&) {
            if (surface_losses_.add() > most_losses) throw;
            replace_surface();
        }
        return {};
    }

    /// Opens a device after a loss. The user's work is all in the editor, which keeps nothing on that device.
    void reopen(int losses) {
        const Device& lost = *display_->device;
        std::string outcome = "it was opened again";
        if (losses > 2 && lost.has_fallback()) {
            display_options_.device.failed_devices.push_back(lost.index());
            outcome = "the next one is used";
        } else if (losses > 1) {
            editor_.scale_terms(0.25);
            outcome += ", with fewer terms";
        }
        const std::string message = fmt::format("{} was lost, so {}. Your work is kept.", lost.name(), outcome);
        display_.reset();
        engine_.share(nullptr);
        display_ = open_display(state_.vsync);
        display_options_.device.warn(message);
    }

    /// Makes a new surface on the same device. Its format may differ, so all that draws to it is made again.
    void replace_surface() {
        std::shared_ptr<Device> device = display_->device;
        display_.reset();
        display_ = std::make_unique<Display>(window_, std::move(device), display_options_.render, state_.vsync);
    }

    void draw(const Swapchain::Frame& frame) {
        auto& [device, swapchain, renderer, gui, warmed_up, in_flight] = *display_;
        if (!gui->suits(window_)) {
            gui.reset();
            gui = std::make_unique<Gui>(window_, *device, *swapchain.pass().opening);
        }
        gui->prepare_for(state_.users_text());
        Commands& commands = frame.commands;
        auto& [work, drawn] = in_flight.at(frame.slot);
        Renderer::add_drawn(std::exchange(drawn, {}), work);
        state_.performance.work = work;
        state_.performance.stage_seconds = commands.stage_seconds();
        state_.performance.buffer_bytes = device->memory().allocated();
        state_.performance.device = device->name();
        state_.highlighted_term.reset();
        state_.unsettled = false;
        notice_drawn_ = editor_.notice.text();

        const bool paper = is_paper(editor_.scene.look);
        gui->begin(paper);
        const Panels::Layout layout = panels_.draw(state_, frame.size);
        Deadline deadline(frame_deadline);
        const DisplayList list = compose(frame.size, layout.drawing, deadline);
        canvas_.draw(state_);

        commands.set_timing(state_.measuring);
        commands.begin(frame.acquired);
        Deadline none;
        if (!warmed_up) renderer.compile_in_background(list);
        // A CPU device compiles a pipeline only when it first runs.
        if (warmed_up || !cpu_paths(*device).compiles_late)
            work = record(commands, list, frame.target, deadline);
        else
            work = record(commands, warm_up_list(list.size, list.background), frame.target, none);
        warmed_up = true;
        state_.unsettled = state_.unsettled || deadline.missed();
        if (!deadline.missed()) state_.since_settled.lap();
        for (const Area& area : layout.panels) fill(commands, area, Colour::hex(paper ? 0xf1f2f6 : 0x131723));
        Gui::draw(commands);
        commands.end_pass();
        commands.mark("draw");
        if (state_.measuring) drawn = renderer.download_drawn(commands);
        swapchain.present(frame);
    }

    /// If the device cannot hold the chain, this draws an empty frame, tells the user, and lowers N.
    FrameWork record(Commands& commands, const DisplayList& list, vk::Framebuffer target, Deadline& deadline) {
        try {
            return display_->renderer.record(commands, list, {target}, deadline);
        } catch (const TooManyTerms& refusal) {
            editor_.notice.complain(refusal.what());
            editor_.scene.terms = Count(refusal.fit);
        } catch (const std::exception& failure) {
            if (is_device_loss(failure)) throw;
            editor_.notice.complain(explain(failure));
            editor_.scale_terms(0.25);
        }
        commands.end_pass();
        return display_->renderer.record(commands, {.size = list.size, .background = list.background}, {target},
                                         deadline);
    }

    Warnings warnings_; ///< The devices' warnings, which may come from any thread.
    Window window_;
    Engine engine_;
    EngineOptions display_options_;
    std::unique_ptr<Display> display_;
    Editor editor_;
    Composer composer_;
    std::optional<PlacedSpectrum> spectrum_; ///< The one on screen.
    UiState state_;
    Panels panels_;
    Canvas canvas_;
    int frames_due_ = settling_frames;
    Stopwatch clock_;
    LossCount device_losses_;
    LossCount surface_losses_;
    std::string notice_drawn_;
    Stopwatch since_title_;
};

Viewer::Viewer(const ViewerOptions& options) : loop_(std::make_unique<Loop>(options)) {}
Viewer::~Viewer() = default;

bool Viewer::step() {
    return loop_->step();
}

Editor& Viewer::editor() {
    return loop_->editor();
}

bool Viewer::settled() const {
    return loop_->settled();
}

} // namespace epi
