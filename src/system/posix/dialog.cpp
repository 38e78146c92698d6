// No dialog program is on every desktop, so this tries the common ones in turn.
#include "system/dialog.hpp"
#include "system/process.hpp"

#include <vector>

namespace epi {
namespace {

/// Replaces the characters that the dialog programs would read as markup or as escapes.
std::string escape_markup(const std::string& text) {
    std::string escaped;
    for (const char c : text) {
        if (c == '&' || c == '<' || c == '>' || c == '\\')
            escaped += fmt::format("&#{};", static_cast<int>(c));
        else
            escaped += c;
    }
    return escaped;
}

} // namespace

bool show_error_dialog(const std::string& message) {
    const std::string escaped = escape_markup(message);
    const std::vector<std::vector<std::string>> commands{
        {"zenity", "--error", "--title=epicycles", "--width=480", "--text=" + escaped},
        {"kdialog", "--title=epicycles", "--error=<qt>" + escaped + "</qt>"},
        {"notify-send", "--urgency=critical", "--icon=epicycles", "--", "epicycles", escaped},
        {"xmessage", "-center", "epicycles: " + message}};
    for (const auto& words : commands) {
        try {
            if (Process(words).finish().succeeded()) return true;
        } catch (const Error&) {
            continue; // This program is missing or cannot be started.
        }
    }
    return false;
}

} // namespace epi
