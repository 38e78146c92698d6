#include "cli/scene_options.hpp"
#include "system/dialog.hpp"
#include "system/terminal.hpp"
#include "ui/viewer.hpp"

namespace epi {
namespace {

void view(const Arguments& arguments) {
    try {
        Viewer viewer({.engine = engine_options_from(arguments),
                       .scene = scene_from(arguments),
                       .opened = arguments.text("SOURCE").value_or(""),
                       .encoder = arguments.text("encoder").value_or(""),
                       .restore = !names_source(arguments),
                       .panels = !arguments.is_on("no-panels"),
                       .vsync = !arguments.is_on("no-vsync")});
        while (viewer.step()) {
        }
    } catch (const std::exception& failure) {
        if (arguments.is_on("error-dialog") || errors_go_unseen()) show_error_dialog(explain(failure));
        throw;
    }
}

} // namespace

Command view_command() {
    return {"view", "Play in a window; the word 'view' may be left out",
            "  epicycles drawing.svg --terms 1000000\n  epicycles --preset square-wave --terms 41 --smoothing fejer\n  "
            "epicycles --preset clock:time=now",
            with_scene_options({{"no-panels", "", "Start with the panels hidden; Tab shows them"},
                                {"no-vsync", "", "Draw as fast as the device can"},
                                {"error-dialog", "", "Also show a failure in a dialog, as the desktop entry does"},
                                encoder_option()}),
            view};
}

} // namespace epi
