#include "viewer/viewer.hpp"
#include "base/text.hpp"
#include "render/renderer.hpp"
#include "viewer/canvas.hpp"
#include "viewer/gui.hpp"
#include "viewer/keys.hpp"
#include "viewer/panels.hpp"
#include "viewer/swapchain.hpp"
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
        : window_(options.scene.size),
          device_(std::make_shared<Device>(drawing_device(options.engine), Window::presentation())),
          engine_(options.engine, device_), studio_(engine_, options.scene, options.opened, state_folder()),
          swapchain_(*device_, window_.make_surface(device_->instance())),
          renderer_(*device_, options.engine.render, swapchain_.pass()),
          gui_(std::make_unique<Gui>(window_, *device_, swapchain_.pass())),
          desk_{.studio = studio_, .window = window_, .panels = options.panels, .vsync = options.vsync} {
        desk_.performance.device = device_->name();
        if (options.restore) studio_.restore_unsaved();
    }
    ~Viewer() { device_->wait(); }
    Viewer(const Viewer&) = delete;
    Viewer& operator=(const Viewer&) = delete;

    void run() {
        Stopwatch clock;
        for (int due = settling_frames; !window_.closing();) {
            const bool hidden = window_.pixels().area() == 0;
            const bool resting = due == 0 || hidden;
            const std::vector<Event> events = window_.events(resting ? idle_seconds : 0);
            const bool was_playing = studio_.playing;
            for (const Event& event : events) handle(event);
            const double seconds = clock.lap();
            bool changed = studio_.update(resting && !(hidden && was_playing) ? 0 : seconds);
            studio_.attempt([&] { changed = refresh_shaders() || changed; });
            if (changed || !events.empty() || desk_.unsettled || said_ != studio_.notice.text()) due = settling_frames;
            if (due == 0 || hidden) continue;
            if (!resting) note_frame(seconds);
            if (draw()) --due;
            // Not every display makes a swapchain wait.
            if (desk_.vsync)
                std::this_thread::sleep_for(
                    std::chrono::duration<double>(0.97 / Window::refresh_rate() - clock.seconds()));
        }
    }

private:
    void handle(const Event& event) {
        std::visit(Overloaded{[this](const event::Key& key) { press(desk_, key); },
                              [this](const event::Character& character) { type(desk_, character); },
                              [this](const event::Drop& drop) { studio_.open(drop.path); },
                              [](const event::Exposure& /*exposure*/) {},
                              [this](const auto& mouse) { canvas_.handle(desk_, mouse); }},
                   event);
    }

    bool refresh_shaders() {
        if (!renderer_.refresh_shaders()) return false;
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

    bool draw() {
        if (!gui_->suits(window_)) {
            gui_.reset();
            gui_ = std::make_unique<Gui>(window_, *device_, swapchain_.pass());
        }
        const auto frame = swapchain_.acquire(window_.pixels(), desk_.vsync);
        if (!frame) return false;
        Commands& commands = frame->commands;
        auto& [work, drawn] = in_flight_.at(frame->slot);
        Renderer::add_drawn(std::exchange(drawn, {}), work);
        desk_.performance.work = work;
        desk_.performance.stage_seconds = commands.stage_seconds();
        desk_.performance.buffer_bytes = device_->allocated();
        desk_.highlighted = 0;
        desk_.unsettled = false;
        said_ = studio_.notice.text();

        const bool paper = is_paper(studio_.scene.look);
        gui_->begin(paper);
        const Panels::Layout layout = panels_.draw(desk_, frame->size);
        const Picture picture = compose(frame->size, layout.drawing);
        canvas_.draw(desk_);

        commands.set_timing(desk_.measuring);
        commands.begin();
        work = record(commands, picture, frame->target);
        for (const Area& area : layout.panels) fill(commands, area, Colour::hex(paper ? 0xf1f2f6 : 0x131723));
        Gui::draw(commands);
        commands->endRenderPass();
        commands.mark("draw");
        if (desk_.measuring) drawn = renderer_.download_drawn(commands);
        swapchain_.present(*frame);
        return true;
    }

    /// A chain that the device cannot hold gives way to a message and fewer terms.
    FrameWork record(Commands& commands, const Picture& picture, vk::Framebuffer target) {
        try {
            return renderer_.record(commands, picture, target, Patience::hurry);
        } catch (const vk::DeviceLostError&) {
            throw;
        } catch (const std::exception& failure) {
            studio_.notice.complain(explain(failure));
            studio_.scale_terms(0.25);
            return renderer_.record(commands, {picture.size, picture.background, {}}, target, Patience::hurry);
        }
    }

    Window window_;
    std::shared_ptr<Device> device_;
    Engine engine_;
    Studio studio_;
    Swapchain swapchain_;
    Renderer renderer_;
    std::unique_ptr<Gui> gui_;
    Composer composer_;
    Desk desk_;
    Panels panels_;
    Canvas canvas_;
    std::array<std::pair<FrameWork, std::vector<BufferPtr>>, Swapchain::frames_in_flight> in_flight_;
    std::string said_;
    Stopwatch since_title_;
};

} // namespace

void run_viewer(const ViewerOptions& options) {
    Viewer(options).run();
}

} // namespace epi
