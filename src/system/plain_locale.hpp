// Protects code that prints numbers with the C library, such as VkFFT's shader generator, from the user's locale.
#pragma once

#include <functional>

namespace epi {

/// Runs `work` in the "C" locale, in which the decimal separator is a point. On Windows that affects all threads until
/// `work` ends. Elsewhere it affects only this one.
void in_c_locale(const std::function<void()>& work);

} // namespace epi
