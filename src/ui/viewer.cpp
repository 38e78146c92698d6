#include "ui/viewer.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "system/environment.hpp"
#include "ui/canvas.hpp"
#include "ui/display.hpp"
#include "ui/keys.hpp"
#include "ui/panels.hpp"
#include "ui/warm_up.hpp"
#include "ui/widgets.hpp"

#include <array>
#include <chrono>
#include <deque>
#include <memory>
#include <thread>
#include <utility>
#include <vector>

namespace epi {
namespace {

constexpr int settling_frames = 4; // ImGui takes a few to answer an event
constexpr double idle_seconds = 0.2;
constexpr std::chrono::milliseconds frame_deadline(6); // for derived values; a third of a frame at 60 Hz
constexpr int most_losses = 5;                         // of the device, each within a minute of the last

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
        : window_(options.scene.size), engine_(with_notices(options.engine)), display_options_(engine_.options()),
          display_(Display::open(window_, display_options_, options.vsync)),
          editor_(engine_, options.scene, options.opened, folder_for(OwnFolder::state)), composer_(engine_.table_fft()),
          state_{.editor = editor_, .window = window_, .panels = options.panels, .vsync = options.vsync} {
        editor_.exports.encoder = options.encoder;
        if (options.restore) editor_.restore_unsaved();
    }

    bool step() {
        if (window_.closing()) return false;
        const bool hidden = window_.pixels().area() == 0;
        const bool resting = due_ == 0 || hidden;
        const std::vector<Event> events = window_.events(resting ? idle_seconds : 0);
        const bool was_playing = editor_.playing;
        for (const Event& event : events) handle(event);
        const double seconds = clock_.lap();
        for (std::string& warning : warnings_.take()) editor_.notice.say(std::move(warning));
        bool changed = editor_.update(resting && !(hidden && was_playing) ? 0 : seconds);
        editor_.attempt([&] { changed = refresh_shaders() || changed; });
        changed = changed || Gui::has_input_waiting();
        if (changed || !events.empty() || state_.unsettled || said_ != editor_.notice.text()) due_ = settling_frames;
        if (resting) state_.since_fresh.lap();
        if (due_ == 0 || hidden) return true;
        if (!resting) note_frame(seconds);
        if (draw_or_recover()) --due_;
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

    void handle(const Event& event) {
        match(
            event, [this](const event::Key& key) { press(state_, key); },
            [this](const event::Character& character) { type(state_, character); },
            [this](const event::Drop& drop) { editor_.open(drop.path); }, [](const event::Exposure& /*exposure*/) {},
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
        window_.set_title(fmt::format("{} - N = {} - {:.0f} fps - epicycles", editor_.scene.analysis.source.label(),
                                      grouped(state_.chain.count), state_.performance.frames_per_second()));
    }

    DisplayList compose(Size size, const Area& area, Deadline& deadline) {
        Shot shot = editor_.shot();
        const Colour ground = theme_ground(shot.scene.look);
        const Colour wanted = shot.scene.look.background.value_or(ground);
        shot.scene.look.background = mix(ground, {wanted.red, wanted.green, wanted.blue, 255}, wanted.alpha / 255.0);
        if (!shot.model) {
            const Camera& camera = shot.scene.camera;
            shown_ = {};
            state_.chain = {};
            state_.area = area;
            state_.view = {camera.centre.value_or(Point()), camera.zoom * area.size.height / camera.span.value_or(1),
                           area.size};
            return {size, *shot.scene.look.background, {{area, state_.view}}};
        }
        if (const auto& spectrum = shown_.spectrum_area; spectrum && contains(*spectrum, window_.cursor()))
            state_.highlighted = shown_.spectrum->term_at(window_.cursor().real() - spectrum->left);
        shown_ = composer_.compose(shot.model, shot.scene, shot.moment, {size, area, state_.highlighted, state_.inset},
                                   deadline);
        state_.area = shown_.list.viewports.front().area;
        state_.view = shown_.list.viewports.front().view;
        state_.chain = shown_.chain;
        annotate();
        return shown_.list;
    }

    void annotate() const {
        const auto& spectrum = shown_.spectrum_area;
        const BlendedTerms terms = state_.chain.terms_of(0);
        if (!spectrum || !contains(*spectrum, window_.cursor()) || state_.highlighted == 0 ||
            state_.highlighted >= terms.terms.size())
            return;
        const Point c = editor_.model()->own_coefficient(terms[state_.highlighted]);
        ImGui::SetTooltip("k = %d    r = %.4g    phase = %.1f°", terms[state_.highlighted].frequency, std::abs(c),
                          std::arg(c) * 180 / pi);
    }

    bool draw_or_recover() {
        try {
            return draw();
        } catch (const vk::DeviceLostError&) {
            losses_ = since_loss_.lap() < 60 ? losses_ + 1 : 1;
            if (losses_ > most_losses) throw;
            reopen();
            return false;
        }
    }

    /// The user's work is all in the editor, which has nothing on this device.
    void reopen() {
        const Device& lost = *display_->device;
        std::string outcome = "it was opened again";
        if (losses_ > 2 && lost.has_successor()) {
            display_options_.device.passed_over.push_back(lost.index());
            outcome = "the next one is used";
        } else if (losses_ > 1) {
            editor_.scale_terms(0.25);
            outcome += ", with fewer terms";
        }
        const std::string message = fmt::format("{} was lost, so {}. Your work is kept.", lost.name(), outcome);
        display_.reset();
        display_ = Display::open(window_, display_options_, state_.vsync);
        display_options_.device.warn(message);
    }

    bool draw() {
        auto& [device, swapchain, renderer, gui, warmed_up, in_flight] = *display_;
        if (!gui->suits(window_)) {
            gui.reset();
            gui = std::make_unique<Gui>(window_, *device, *swapchain.pass().opening);
        }
        gui->prepare_for(state_.users_text());
        const auto frame = swapchain.acquire(window_.pixels(), state_.vsync);
        if (!frame) return false;
        Commands& commands = frame->commands;
        auto& [work, drawn] = in_flight.at(frame->slot);
        Renderer::add_drawn(std::exchange(drawn, {}), work);
        state_.performance.work = work;
        state_.performance.stage_seconds = commands.stage_seconds();
        state_.performance.buffer_bytes = device->memory().allocated();
        state_.performance.device = device->name();
        state_.highlighted = 0;
        state_.unsettled = false;
        said_ = editor_.notice.text();

        const bool paper = is_paper(editor_.scene.look);
        gui->begin(paper);
        const Panels::Layout layout = panels_.draw(state_, frame->size);
        Deadline deadline(frame_deadline);
        const DisplayList list = compose(frame->size, layout.drawing, deadline);
        canvas_.draw(state_);

        commands.set_timing(state_.measuring);
        commands.begin(frame->acquired);
        Deadline none;
        work = std::exchange(warmed_up, true)
                   ? record(commands, list, frame->target, deadline)
                   : record(commands, warm_up_list(list.size, list.background), frame->target, none);
        state_.unsettled = state_.unsettled || deadline.missed();
        if (!deadline.missed()) state_.since_fresh.lap();
        for (const Area& area : layout.panels) fill(commands, area, Colour::hex(paper ? 0xf1f2f6 : 0x131723));
        Gui::draw(commands);
        commands.end_pass();
        commands.mark("draw");
        if (state_.measuring) drawn = renderer.download_drawn(commands);
        swapchain.present(*frame);
        return true;
    }

    /// A chain that the device cannot hold gives way to a message and fewer terms.
    FrameWork record(Commands& commands, const DisplayList& list, vk::Framebuffer target, Deadline& deadline) {
        try {
            return display_->renderer.record(commands, list, {target}, deadline);
        } catch (const TooManyTerms& refusal) {
            editor_.notice.complain(refusal.what());
            editor_.scene.terms = refusal.fit;
        } catch (const std::exception& failure) {
            if (is_device_loss(failure)) throw;
            editor_.notice.complain(explain(failure));
            editor_.scale_terms(0.25);
        }
        commands.end_pass();
        return display_->renderer.record(commands, {list.size, list.background, {}}, {target}, deadline);
    }

    Warnings warnings_; ///< from any thread
    Window window_;
    Engine engine_;
    EngineOptions display_options_;
    std::unique_ptr<Display> display_;
    Editor editor_;
    Composer composer_;
    Composition shown_;
    UiState state_;
    Panels panels_;
    Canvas canvas_;
    int due_ = settling_frames;
    Stopwatch clock_;
    int losses_ = 0;
    Stopwatch since_loss_;
    std::string said_;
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
