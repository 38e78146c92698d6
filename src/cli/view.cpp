#include "cli/device_options.hpp"
#include "cli/output_options.hpp"
#include "cli/scene_options.hpp"
#include "system/dialog.hpp"
#include "system/terminal.hpp"
#include "ui/viewer.hpp"

namespace epi {
namespace {

void open_window(const Arguments& arguments) {
    try {
        Viewer viewer({.engine = engine_options_from(arguments),
                       .document = document_from(arguments),
                       .encoder = arguments.text("encoder").value_or(""),
                       .restore = !names_source(arguments),
                       .panels = !arguments.is_on("no-panels"),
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
        {.name = "no-vsync", .help = "Draw as fast as the device can"},
        {.name = "error-dialog", .help = "Also show a failure in a dialog, as the desktop entry does"},
        encoder_option()};
    return {.name = "view",
            .summary = "Play in a window; the word 'view' may be left out",
            .examples = {"epicycles drawing.svg --terms 1000000",
                         "epicycles --preset square-wave --terms 41 --smoothing fejer",
                         "epicycles --preset clock:time=now"},
            .options = with_scene_options(options, short_help_for_pictures()),
            .run = open_window};
}

} // namespace epi
