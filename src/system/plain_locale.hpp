#pragma once

#include <functional>

namespace epi {

/// Runs `work` with the C library printing numbers as code spells them, on this thread alone if the system allows.
void in_plain_locale(const std::function<void()>& work);

} // namespace epi
