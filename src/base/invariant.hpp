// Checks of what the program's own code must keep true.
#pragma once

#include <fmt/core.h>

#include <stdexcept>

namespace epi {

/// Throws std::logic_error, in release builds too, if `holds` is false. `rule` says what should have been true.
/// This is for mistakes in the program. Bad input gets an Error instead.
inline void assert_that(bool holds, const char* rule) {
    if (!holds) throw std::logic_error(fmt::format("internal error, please report it: expected that {}", rule));
}

} // namespace epi
