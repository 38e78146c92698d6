// Turns the exceptions of the layers below into the library's public ones.
#pragma once

#include "epicycles/errors.hpp"

namespace epicycles {

/// Throws the public Error that stands for the exception that is being handled. Call it only inside a `catch`.
[[noreturn]] void rethrow_as_public();

/// Returns `work()`. Whatever that throws reaches the caller as a public Error.
template <class Work>
auto with_public_errors(const Work& work) {
    try {
        return work();
    } catch (const std::exception&) {
        rethrow_as_public();
    }
}

} // namespace epicycles
