#include "base/stopwatch.hpp"
#include "cli/control_options.hpp"
#include "cli/output_options.hpp"
#include "cli/profile_option.hpp"
#include "cli/scene_options.hpp"
#include "system/dialog.hpp"
#include "system/terminal.hpp"
#include "ui/viewer.hpp"

#include <atomic>
#include <cstdlib>
#include <memory>

namespace epi {
namespace {

WindowOptions window_options_from(const Arguments& arguments) {
    // Without the panels, the window may be meant for a capture at just that size.
    return {.fits_screen = !arguments.is_on("no-panels") && !arguments.is_on("transparent-window"),
            .monitor = arguments.text("monitor"),
            .full_screen = arguments.is_on("fullscreen"),
            .borderless = arguments.is_on("borderless"),
            .transparent = arguments.is_on("transparent-window")};
}

/// A window that fills the screen, or that lies over others, is there for its picture.
bool shows_panels(const Arguments& arguments) {
    return !arguments.is_on("no-panels") && !arguments.is_on("fullscreen") && !arguments.is_on("transparent-window");
}

/// While this exists, Ctrl-C is only noted. Pressing it again ends the program at once.
class StopRequest {
public:
    [[nodiscard]] bool made() const { return made_; }

private:
    void interrupt() {
        // One press may send several signals.
        constexpr double seconds_of_one_press = 0.2;
        if (since_last_.lap() > seconds_of_one_press && made_) std::_Exit(1);
        made_ = true;
    }

    std::atomic<bool> made_ = false;
    Stopwatch since_last_;
    Interrupts interrupts_{[this] { interrupt(); }};
};

void run_window(const Arguments& arguments, const EngineOptions& engine) {
    // Ctrl-C would otherwise end the program before it has written its timeline.
    const std::unique_ptr<StopRequest> stop = engine.device.profiler ? std::make_unique<StopRequest>() : nullptr;
    const ControlOptions control = control_options_from(arguments);
    Viewer viewer({.engine = engine,
                   .document = document_from(arguments),
                   .window = window_options_from(arguments),
                   .control = control,
                   .encoder = arguments.text("encoder").value_or(""),
                   .restore = !names_source(arguments),
                   .panels = shows_panels(arguments),
                   .vsync = !arguments.is_on("no-vsync")});
    while (!(stop && stop->made()) && viewer.step()) {
    }
}

void open_window(const Arguments& arguments) {
    try {
        run_profiled(arguments, [&](const EngineOptions& engine) { run_window(arguments, engine); });
    } catch (const std::exception& failure) {
        if (arguments.is_on("error-dialog") || stderr_is_disconnected()) show_error_dialog(explain(failure));
        throw;
    }
}

} // namespace

Command view_command() {
    const std::vector<Option> options{
        {.name = "no-panels", .help = "Start with the panels hidden; Tab shows them"},
        {.name = "fullscreen", .help = "Fill the screen, with the panels hidden"},
        {.name = "monitor", .hint = "N|NAME", .help = "Open on this monitor; the first is number 1"},
        {.name = "borderless", .help = "Open a window with no title bar and no frame"},
        {.name = "transparent-window", .help = "Let other windows show through the background, with the panels hidden"},
        {.name = "no-vsync", .help = "Draw as fast as the device can"},
        {.name = "error-dialog", .help = "Also show a failure in a dialog, as the desktop entry does"},
        encoder_option(),
        profile_option()};
    return {.name = "view",
            .summary = "Play in a window; the word 'view' may be left out",
            .examples = {"epicycles drawing.svg --terms 1000000", "epicycles one.svg two.svg photo.jpg --fullscreen",
                         "epicycles --preset square-wave --terms 41 --smoothing fejer",
                         "epicycles --preset clock:time=now"},
            .options = with_show_options(with_control_options(options), short_help_for_pictures()),
            .run = open_window};
}

} // namespace epi
