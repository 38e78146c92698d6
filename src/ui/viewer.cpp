#include "ui/viewer.hpp"
#include "base/overloaded.hpp"
#include "editor/remote_control.hpp"
#include "gpu/cpu_paths.hpp"
#include "scene/theme.hpp"
#include "system/environment.hpp"
#include "ui/canvas.hpp"
#include "ui/display.hpp"
#include "ui/keys.hpp"
#include "ui/loss_count.hpp"
#include "ui/overlays.hpp"
#include "ui/panels.hpp"
#include "ui/picture.hpp"
#include "ui/quit_prompt.hpp"
#include "ui/surround.hpp"
#include "ui/warm_up.hpp"
#include "views/layers/caption_text.hpp"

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
/// It waits so long while a thumbnail is being rendered.
constexpr double thumbnail_seconds = 0.005;
/// A frame waits so long for its derived values. It is a third of a frame at 60 Hz.
constexpr std::chrono::milliseconds frame_deadline(6);
/// The window gives up when its device or its surface is lost more often than this in a row.
constexpr int most_losses = 5;

WindowOptions window_options_of(const ViewerOptions& options) {
    WindowOptions window = options.window;
    window.size = options.document.scene.size;
    return window;
}

} // namespace

class Viewer::Loop {
public:
    explicit Loop(const ViewerOptions& options)
        : window_(window_options_of(options)), engine_(with_notices(options.engine)),
          display_options_(engine_.options()), display_(open_display(options.vsync)),
          editor_(engine_, options.document, folder_for(AppFolder::state)), picture_(engine_.table_fft()),
          thumbnails_(engine_), state_{.editor = editor_,
                                       .window = window_,
                                       .thumbnails = thumbnails_,
                                       .panels = options.panels,
                                       .vsync = options.vsync,
                                       .meters = Meters(display_options_)},
          remote_(editor_, options.control, window_actions()) {
        editor_.exports.encoder = options.encoder;
        editor_.slides.on_broken_slide = options.engine.device.on_warning;
        if (options.restore) editor_.restore_unsaved();
        if (const auto fault = display_->why_not_transparent(window_)) display_options_.device.warn(*fault);
    }

    bool step() {
        if (!state_.is_metering()) state_.meters.rest(editor_);
        if (may_close(state_)) return false;
        const bool hidden = window_.pixels().area() == 0;
        if (frames_due_ == 0 || hidden) {
            update(true, hidden);
            state_.since_settled.lap();
            return true;
        }

        // Acquiring may block until the display's next refresh. Input is read after it, so that the frame is fresh.
        const bool vsync = state_.vsync && !state_.meters.is_sweeping();
        const auto acquire = [&] { return display_->swapchain.acquire(window_.pixels(), vsync); };
        const std::optional<Swapchain::Frame> frame = recovering(acquire);
        const double seconds = update(false, hidden);
        note_frame(seconds);
        const auto draw_frame = [&] {
            apply_switches();
            draw(*frame);
            meter_frame(seconds, vsync);
            return true;
        };
        if (frame && recovering(draw_frame)) --frames_due_;
        leave_time_for_clip();
        // Not every display makes a swapchain wait.
        if (vsync)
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

    /// While a performance is rendered, a window whose frames are slow takes only about a fifth of the time.
    void leave_time_for_clip() const {
        constexpr double rest_for_each_second = 4;
        constexpr double longest_rest = 0.5;
        if (editor_.exports.rendering() == nullptr || editor_.exports.recording()) return;
        const double rest = std::min(rest_for_each_second * clock_.seconds(), longest_rest);
        std::this_thread::sleep_for(std::chrono::duration<double>(rest));
    }

    WindowActions window_actions() {
        const auto scene_on_screen = [this] {
            return state_.shown.size.area() > 0 ? std::optional(state_.scene_shown()) : std::nullopt;
        };
        return {.scene_on_screen = scene_on_screen, .quit = [this] { window_.close(); }, .wake = Window::wake};
    }

    std::unique_ptr<Display> open_display(bool vsync) {
        std::unique_ptr<Display> display = Display::open(window_, display_options_, vsync);
        engine_.share(display->device);
        return display;
    }

    /// Handles the events and advances the editor. Returns the seconds since the last call.
    double update(bool resting, bool hidden) {
        const ProfileSpan span(engine_.profiler(), resting ? "wait for input" : "handle input");
        const bool was_playing = editor_.playing;
        const double longest_wait = thumbnails_.busy() ? thumbnail_seconds : idle_seconds;
        const std::vector<Event> events = window_.events(resting ? longest_wait : 0);
        for (const Event& event : events) handle(event);

        // The time spent waiting for an event is not played, unless the window was playing while hidden.
        const double seconds = clock_.lap();
        const bool time_passed = !resting || (hidden && was_playing);
        editor_.notice.say_all(warnings_.take());
        bool changed = editor_.update(time_passed ? seconds : 0);
        changed = remote_.update() || changed;
        changed = thumbnails_.update() || changed;
        editor_.attempt([&] { changed = refresh_shaders() || changed; });
        const bool has_input = !events.empty() || display_->gui->has_input_waiting() || window_.closing();
        const bool is_stale = state_.unsettled || overlays_.is_due(state_) || notice_drawn_ != editor_.notice.text();
        if (changed || has_input || is_stale || state_.is_metering()) frames_due_ = settling_frames;
        return seconds;
    }

    void handle(const Event& event) {
        display_->gui->take(event);
        match(
            event, [this](const event::Key& key) { press(state_, key); },
            [this](const event::Character& character) { type(state_, character); },
            [this](const event::Drop& drop) { editor_.open(drop.paths); }, [](const event::Redraw& /*redraw*/) {},
            [](const event::KeyUp& /*key*/) {},
            [this](const auto& mouse) {
                state_.since_pointer_used.lap();
                canvas_.handle(state_, mouse);
            });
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
        window_.set_title(fmt::format("{} - {} - {:.0f} fps - epicycles", source_label(editor_.scene.curve.source),
                                      circles_text(state_.circles.count), state_.performance.frames_per_second()));
    }

    /// Takes over the switches that were changed in Meters. If they are refused, the panel gets the old ones back.
    void apply_switches() {
        EngineOptions& wanted = state_.meters.wanted;
        const EngineOptions& old = display_options_;
        if (wanted.render == old.render && wanted.precision == old.precision) return;
        try {
            const bool changes_analysis = wanted.render.fft != old.render.fft || wanted.precision != old.precision;
            const auto conflict = why_switches_conflict(wanted, display_->device->float64());
            if (changes_analysis && conflict) throw Error("{}", *conflict);
            display_->renderer.set_options(wanted.render);
            engine_.set_options(wanted.render, wanted.precision);
            if (changes_analysis) editor_.rebuild_model();
            display_options_.render = wanted.render;
            display_options_.precision = wanted.precision;
            editor_.notice.clear_error();
        } catch (const Error& refusal) {
            editor_.notice.complain(refusal.what());
            wanted = old;
        }
    }

    void meter_frame(double seconds, bool vsync) {
        Meters& meters = state_.meters;
        const Device& device = *display_->device;
        meters.resolved = display_->renderer.options();
        if (meters.identity.device != device.name())
            meters.identity = {.device = device.name(), .driver = driver_description(device.physical())};
        if (!state_.is_metering()) return;
        meters.add_frame({.seconds = seconds,
                          .stages = state_.performance.stage_seconds,
                          .work = state_.performance.work,
                          .is_complete = settled(),
                          .vsync = vsync,
                          .terms = state_.circles.count,
                          .zoom = state_.zoom,
                          .size = state_.shown.size},
                         editor_);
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
        const ProfileSpan span(engine_.profiler(), "draw the window");
        auto& [device, swapchain, renderer, images, gui, warmed_up, in_flight] = *display_;
        if (!gui->suits(window_)) {
            gui.reset();
            gui = std::make_unique<Gui>(window_, *device, *swapchain.pass().opening);
        }
        gui->prepare_for(state_.users_text());
        Commands& commands = frame.commands;
        auto& [work, drawn] = in_flight.at(frame.slot);
        Renderer::add_drawn(std::exchange(drawn, {}), work);
        renderer.add_counters(work);
        state_.performance.work = work;
        state_.performance.stage_seconds = commands.stage_seconds();
        state_.performance.buffer_bytes = device->memory().allocated();
        state_.highlighted_term.reset();
        state_.unsettled = false;
        notice_drawn_ = editor_.notice.text();

        const bool paper = is_paper(editor_.scene.look);
        gui->begin(paper, state_.dialog.is_opening());
        images.begin_frame(commands);
        thumbnails_.begin_frame();
        state_.images = &images;
        const Panels::Layout layout = panels_.draw(state_, frame.size);
        Deadline deadline(frame_deadline);
        deadline.set_profiler(engine_.profiler());
        const Framing framing{.size = frame.size, .device_cuts_curves = renderer.cuts_curves()};
        const auto [list, margins] = picture_.compose(state_, framing, layout.drawing, deadline);
        canvas_.draw(state_);
        overlays_.draw(state_, layout.drawing);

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
        commands.mark("draw/panels");
        draw_surround(
            commands,
            {.panels = layout.panels, .margins = margins, .paper = paper, .transparent = window_.transparent()});
        Gui::draw(commands);
        commands.end_pass();
        if (state_.measuring || engine_.profiler()) drawn = renderer.download_drawn(commands);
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
    Picture picture_;
    Thumbnails thumbnails_;
    UiState state_;
    RemoteControl remote_;
    Panels panels_;
    Canvas canvas_;
    Overlays overlays_;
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
