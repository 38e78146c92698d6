// Reports a failure to a user who has no terminal.
#pragma once

#include <string>

namespace epi {

/// Shows `message` in a dialog and waits until that is closed, or else sends a notification. Returns false if it could
/// do neither. It uses the desktop's tools, because our own window may be the thing that failed.
bool show_error_dialog(const std::string& message);

} // namespace epi
