#include "viewer/viewer.hpp"
#include "base/text.hpp"
#include "viewer/canvas.hpp"
#include "viewer/display.hpp"
#include "viewer/keys.hpp"
#include "viewer/panels.hpp"
#include "viewer/widgets.hpp"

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
constexpr int most_losses = 5; // of the device, each within a minute of the last

template <class... Handlers>
struct Overloaded : Handlers... {
    using Handlers::operator()...;
};
template <class... Handlers>
Overloaded(Handlers...) -> Overloaded<Handlers...>;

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

class Viewer {
public:
    explicit Viewer(const ViewerOptions& options)
        : window_(options.scene.size), engine_(with_notices(options.engine)), display_options_(engine_.options()),
          display_(Display::open(window_, display_options_, options.vsync)),
          studio_(engine_, options.scene, options.opened, state_folder()),
          desk_{.studio = studio_, .window = window_, .panels = options.panels, .vsync = options.vsync} {
        studio_.exports.encoder = options.encoder;
        if (options.restore) studio_.restore_unsaved();
    }

    void run() {
        Stopwatch clock;
        for (int due = settling_frames; !window_.closing();) {
            const bool hidden = window_.pixels().area() == 0;
            const bool resting = due == 0 || hidden;
            const std::vector<Event> events = window_.events(resting ? idle_seconds : 0);
            const bool was_playing = studio_.playing;
            for (const Event& event : events) handle(event);
            const double seconds = clock.lap();
            for (std::string& warning : warnings_.take_warnings()) studio_.notice.say(std::move(warning));
            bool changed = studio_.update(resting && !(hidden && was_playing) ? 0 : seconds);
            studio_.attempt([&] { changed = refresh_shaders() || changed; });
            if (changed || !events.empty() || desk_.unsettled || said_ != studio_.notice.text()) due = settling_frames;
            if (due == 0 || hidden) continue;
            if (!resting) note_frame(seconds);
            if (draw_or_recover()) --due;
            // Not every display makes a swapchain wait.
            if (desk_.vsync)
                std::this_thread::sleep_for(
                    std::chrono::duration<double>(0.97 / Window::refresh_rate() - clock.seconds()));
        }
    }

private:
    EngineOptions with_notices(EngineOptions options) {
        options.device.on_warning = [this, also = options.device.on_warning](std::string_view message) {
            warnings_.warn(std::string(message));
            if (also) also(message);
        };
        return options;
    }

    void handle(const Event& event) {
        std::visit(Overloaded{[this](const event::Key& key) { press(desk_, key); },
                              [this](const event::Character& character) { type(desk_, character); },
                              [this](const event::Drop& drop) { studio_.open(drop.path); },
                              [](const event::Exposure& /*exposure*/) {},
                              [this](const auto& mouse) { canvas_.handle(desk_, mouse); }},
                   event);
    }

    bool refresh_shaders() {
        if (!display_->renderer.refresh_shaders()) return false;
        studio_.notice.say("The shaders were compiled again");
        return true;
    }

    void note_frame(double seconds) {
        std::deque<float>& times = desk_.performance.frame_milliseconds;
        times.push_back(static_cast<float>(1e3 * seconds));
        if (times.size() > 120) times.pop_front();
        if (since_title_.seconds() < 0.5) return;
        since_title_.lap();
        window_.set_title(fmt::format("{} - N = {} - {:.0f} fps - epicycles", studio_.scene.analysis.source.label(),
                                      grouped(desk_.chain.count), desk_.performance.frames_per_second()));
    }

    Picture compose(Size size, const Area& area) {
        Shot shot = studio_.shot();
        const Colour ground = theme_ground(shot.scene.look);
        const Colour wanted = shot.scene.look.background.value_or(ground);
        shot.scene.look.background = mix(ground, {wanted.red, wanted.green, wanted.blue, 255}, wanted.alpha / 255.0);
        if (!shot.model) {
            const Camera& camera = shot.scene.camera;
            desk_.chain = {};
            desk_.area = area;
            desk_.view = {camera.centre.value_or(Point()), camera.zoom * area.size.height / camera.span.value_or(1),
                          area.size};
            return {size, *shot.scene.look.background, {{area, desk_.view}}};
        }
        if (const auto& spectrum = composer_.spectrum_area(); spectrum && contains(*spectrum, window_.cursor()))
            desk_.highlighted = composer_.spectrum_term_at(window_.cursor().real() - spectrum->left);
        Picture picture = composer_.compose(shot.model, shot.scene, shot.moment,
                                            {size, area, Patience::hurry, desk_.highlighted, desk_.inset});
        desk_.area = picture.panes.front().area;
        desk_.view = picture.panes.front().view;
        desk_.chain = composer_.chain();
        desk_.unsettled = desk_.unsettled || !composer_.settled();
        annotate();
        return picture;
    }

    void annotate() const {
        if (const auto& inset = composer_.inset_area()) {
            const auto at = [this](int x, int y) {
                return ImVec2(static_cast<float>(x / window_.pixel_ratio()),
                              static_cast<float>(y / window_.pixel_ratio()));
            };
            ImGui::GetBackgroundDrawList()->AddRect(
                at(inset->left, inset->top), at(inset->left + inset->size.width, inset->top + inset->size.height),
                ImGui::GetColorU32(ImGuiCol_ButtonHovered));
        }
        const auto& spectrum = composer_.spectrum_area();
        const auto terms = desk_.chain.series->curves.front().first(desk_.chain.count);
        if (!spectrum || !contains(*spectrum, window_.cursor()) || desk_.highlighted == 0 ||
            desk_.highlighted >= terms.size())
            return;
        const Point c = studio_.model()->own_coefficient(terms[desk_.highlighted]);
        ImGui::SetTooltip("k = %d    r = %.4g    phase = %.1f°", terms[desk_.highlighted].frequency, std::abs(c),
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

    /// The user's work is all in the studio, which has nothing on this device.
    void reopen() {
        const Device& lost = *display_->device;
        std::string outcome = "it was opened again";
        if (losses_ > 2 && lost.has_successor()) {
            display_options_.device.passed_over.push_back(lost.index());
            outcome = "the next one is used";
        } else if (losses_ > 1) {
            studio_.scale_terms(0.25);
            outcome += ", with fewer terms";
        }
        const std::string message = fmt::format("{} was lost, so {}. Your work is kept.", lost.name(), outcome);
        display_.reset();
        display_ = Display::open(window_, display_options_, desk_.vsync);
        display_options_.device.warn(message);
    }

    bool draw() {
        auto& [device, swapchain, renderer, gui, in_flight] = *display_;
        if (!gui->suits(window_)) {
            gui.reset();
            gui = std::make_unique<Gui>(window_, *device, *swapchain.pass().opening);
        }
        const auto frame = swapchain.acquire(window_.pixels(), desk_.vsync);
        if (!frame) return false;
        Commands& commands = frame->commands;
        auto& [work, drawn] = in_flight.at(frame->slot);
        Renderer::add_drawn(std::exchange(drawn, {}), work);
        desk_.performance.work = work;
        desk_.performance.stage_seconds = commands.stage_seconds();
        desk_.performance.buffer_bytes = device->memory().allocated();
        desk_.performance.device = device->name();
        desk_.highlighted = 0;
        desk_.unsettled = false;
        said_ = studio_.notice.text();

        const bool paper = is_paper(studio_.scene.look);
        gui->begin(paper);
        const Panels::Layout layout = panels_.draw(desk_, frame->size);
        const Picture picture = compose(frame->size, layout.drawing);
        canvas_.draw(desk_);

        commands.set_timing(desk_.measuring);
        commands.begin(frame->acquired);
        work = record(commands, picture, frame->target);
        for (const Area& area : layout.panels) fill(commands, area, Colour::hex(paper ? 0xf1f2f6 : 0x131723));
        Gui::draw(commands);
        commands.end_pass();
        commands.mark("draw");
        if (desk_.measuring) drawn = renderer.download_drawn(commands);
        swapchain.present(*frame);
        return true;
    }

    /// A chain that the device cannot hold gives way to a message and fewer terms.
    FrameWork record(Commands& commands, const Picture& picture, vk::Framebuffer target) {
        try {
            return display_->renderer.record(commands, picture, target, Patience::hurry);
        } catch (const TooManyTerms& refusal) {
            studio_.notice.complain(refusal.what());
            studio_.scene.terms = refusal.fit;
        } catch (const std::exception& failure) {
            if (is_device_loss(failure)) throw;
            studio_.notice.complain(explain(failure));
            studio_.scale_terms(0.25);
        }
        commands.end_pass();
        return display_->renderer.record(commands, {picture.size, picture.background, {}}, target, Patience::hurry);
    }

    Progress warnings_; ///< from any thread
    Window window_;
    Engine engine_;
    EngineOptions display_options_;
    std::unique_ptr<Display> display_;
    Studio studio_;
    Composer composer_;
    Desk desk_;
    Panels panels_;
    Canvas canvas_;
    int losses_ = 0;
    Stopwatch since_loss_;
    std::string said_;
    Stopwatch since_title_;
};

} // namespace

void run_viewer(const ViewerOptions& options) {
    Viewer(options).run();
}

} // namespace epi
