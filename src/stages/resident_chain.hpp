// All that the chain's shaders need of a series. It is made once, and serves any N, any zoom and any style.
#pragma once

#include "stages/options.hpp"
#include "stages/planning/fixed_blocks.hpp"
#include "stages/resident_terms.hpp"

#include <memory>

namespace epi {

/// A series' terms on the device, with their blocks and bands.
struct ResidentChain {
    /// `options` come from resolved(). Bands are made only if `may_band` is true, and only for a long series that is
    /// wholly resident and is not a morph. This waits for the device, and may run on any thread. Throws
    /// vk::OutOfDeviceMemoryError if the bands do not fit.
    ResidentChain(Device& device, const RenderOptions& options, std::shared_ptr<const ResidentTerms> resident,
                  bool may_band, const Cancellation& cancellation);

    /// Returns an upper estimate of the device memory that a chain of so many terms takes, at any zoom.
    static std::size_t max_device_bytes(std::size_t terms);

    std::shared_ptr<const ResidentTerms> terms;
    std::shared_ptr<const BandLayout> band_layout; ///< It is null if there are no bands, and so are the two buffers.
    BufferPtr sides;
    BufferPtr tables;
    FixedBlocks blocks;
};

} // namespace epi
