// Shows the error in a message box.
#include "system/dialog.hpp"
#include "system/windows/win32.hpp"

namespace epi {

bool show_error_dialog(const std::string& message) {
    constexpr UINT style = MB_OK | MB_ICONERROR | MB_SETFOREGROUND;
    return MessageBoxW(nullptr, win32::wide(message).c_str(), L"epicycles", style) != 0;
}

} // namespace epi
