#include "system/dialog.hpp"
#include "system/windows/win32.hpp"

namespace epi {

bool show_error_dialog(const std::string& message) {
    return MessageBoxW(nullptr, win32::wide(message).c_str(), L"epicycles", MB_OK | MB_ICONERROR | MB_SETFOREGROUND) !=
           0;
}

} // namespace epi
