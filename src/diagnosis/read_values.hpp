// Reads a stage's result back, for a comparison with its CPU twin.
#pragma once

#include "gpu/commands.hpp"

#include <span>
#include <vector>

namespace epi {

/// Runs what has been recorded, returns the first `count` values of the buffer, and starts a new recording.
template <class T>
std::vector<T> read_values(Commands& commands, const BufferPtr& buffer, std::size_t count) {
    const BufferPtr copy = commands.download(buffer, count * sizeof(T));
    commands.submit();
    commands.wait();
    commands.begin();
    const std::span<T> values = copy->view<T>(count);
    return {values.begin(), values.end()};
}

} // namespace epi
