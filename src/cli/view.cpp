#include "cli/control_options.hpp"
#include "cli/device_options.hpp"
#include "cli/output_options.hpp"
#include "cli/scene_options.hpp"
#include "system/dialog.hpp"
#include "system/terminal.hpp"
#include "ui/viewer.hpp"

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

void open_window(const Arguments& arguments) {
    try {
        const ControlOptions control = control_options_from(arguments);
        Viewer viewer({.engine = engine_options_from(arguments),
                       .document = document_from(arguments),
                       .window = window_options_from(arguments),
                       .control = control,
                       .encoder = arguments.text("encoder").value_or(""),
                       .restore = !names_source(arguments),
                       .panels = shows_panels(arguments),
                       .vsync = !arguments.is_on("no-vsync")});
        while (viewer.step()) {
        }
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
        encoder_option()};
    return {.name = "view",
            .summary = "Play in a window; the word 'view' may be left out",
            .examples = {"epicycles drawing.svg --terms 1000000", "epicycles one.svg two.svg photo.jpg --fullscreen",
                         "epicycles --preset square-wave --terms 41 --smoothing fejer",
                         "epicycles --preset clock:time=now"},
            .options = with_show_options(with_control_options(options), short_help_for_pictures()),
            .run = open_window};
}

} // namespace epi
