// A series as it stays on the device. The chain, the trail and the 3D view all read the same copy.
#pragma once

#include "stages/term_buffers.hpp"

#include <memory>

namespace epi {

/// All terms of a series on the device, with their survey. They serve any N, any zoom and any blend of a morph.
struct ResidentTerms {
    /// `morph_target` may be null. This waits for the device, and may run on any
    /// thread. Throws vk::OutOfDeviceMemoryError if the terms do not fit.
    ResidentTerms(Device& device, std::shared_ptr<const Series> whole, std::shared_ptr<const Series> morph_target,
                  const Cancellation& cancellation);
    /// Uploads only the first `count` rotating terms, for a device that has no room for all of them.
    ResidentTerms(Device& device, std::shared_ptr<const Series> whole, std::shared_ptr<const Series> morph_target,
                  std::shared_ptr<const TermSurvey> surveyed, std::size_t count);

    std::shared_ptr<const Series> series;
    std::shared_ptr<const Series> target;
    std::shared_ptr<const TermSurvey> survey;
    TermBuffers buffers;
};

} // namespace epi
