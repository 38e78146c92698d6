#pragma once

#include <string>

namespace epi {

/// Shows a failure to someone who has no terminal, and waits until it is dismissed. It uses the
/// desktop's own means, since our window may be just what failed. False if none could show it.
bool show_error_dialog(const std::string& message);

} // namespace epi
