// Statistics that only the device knows, on their way back to the host.
#pragma once

#include "gpu/buffer.hpp"
#include "stages/options.hpp"

#include <functional>

namespace epi {

/// A copy of some indirect draws, and the function that reads it.
struct DrawnCount {
    BufferPtr copy;
    /// Adds the numbers to a frame's statistics. The commands that made the copy must have finished.
    std::function<void(const Buffer&, FrameWork&)> add;
};

} // namespace epi
