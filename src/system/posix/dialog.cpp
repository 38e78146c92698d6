#include "system/dialog.hpp"
#include "system/process.hpp"

#include <vector>

namespace epi {
namespace {

std::string without_markup(const std::string& text) {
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
    const std::string escaped = without_markup(message);
    const std::vector<std::vector<std::string>> tools{
        {"zenity", "--error", "--title=epicycles", "--width=480", "--text=" + escaped},
        {"kdialog", "--title=epicycles", "--error=<qt>" + escaped + "</qt>"},
        {"notify-send", "--urgency=critical", "--icon=epicycles", "--", "epicycles", escaped},
        {"xmessage", "-center", "epicycles: " + message}};
    for (const auto& words : tools) {
        try {
            if (Process(words).finish().succeeded()) return true;
        } catch (const Error&) {
            continue;
        }
    }
    return false;
}

} // namespace epi
