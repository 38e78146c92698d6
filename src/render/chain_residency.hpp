// Keeps the series of one chain on the device, as far as there is room for it.
#pragma once

#include "render/chain_stage.hpp"
#include "stages/resident_chain.hpp"

#include <memory>
#include <tuple>

namespace epi {

/// Usually the whole series is resident, and nothing is prepared again while it stays the same. If it does not fit,
/// only the terms that the present N and zoom need are uploaded, with no bands.
class ChainResidency {
public:
    /// `options` come from resolved().
    explicit ChainResidency(RenderOptions options) : options_(std::move(options)) {}

    /// Returns the chain's series on the device. If that misses the deadline, the result is the one before, or null.
    /// Throws vk::OutOfDeviceMemoryError if it does not fit.
    std::shared_ptr<const ResidentChain> get(const ChainDraw& chain, const ViewportWork& viewport);
    /// Frees the memory after an allocation has failed, so that get() uploads only a part of this series from now on.
    /// Returns false if it did so already.
    bool economise(const ChainDraw& chain);

private:
    using SeriesKey = std::pair<Identity, Identity>;
    static SeriesKey key_of(const ChainDraw& chain) { return {Identity(chain.series), Identity(chain.target)}; }
    std::shared_ptr<const ResidentChain> get_whole(const ChainDraw& chain, const ViewportWork& viewport);
    std::shared_ptr<const ResidentChain> get_part(const ChainDraw& chain, const ViewportWork& viewport);

    RenderOptions options_;
    SeriesKey too_large_; ///< The series that has been found not to fit.
    Derived<Identity, ResidentChain> whole_;
    /// A very long series has no bands in `whole_`. This has them, once a frame has needed them.
    Derived<Identity, ResidentChain> banded_;
    /// The key has the series, and N and the scale, both rounded up to a power of two.
    Derived<std::tuple<SeriesKey, std::size_t, double>, ResidentChain> part_;
    std::shared_ptr<const ResidentChain> latest_;
};

} // namespace epi
