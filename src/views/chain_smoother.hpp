// Applies the scene's smoothing to a chain that is about to be drawn.
#pragma once

#include "views/frame_context.hpp"

#include <tuple>

namespace epi {

class ChainSmoother {
public:
    /// Returns the chain with its terms damped, or as it is if the scene has no smoothing. Past the frame's deadline,
    /// the terms and their count may be those of an earlier call.
    ChainDraw smooth(const FrameContext& frame, ChainDraw chain);

private:
    struct Smoothed {
        std::shared_ptr<const Series> series;
        std::shared_ptr<const Series> target;
        std::size_t count = 0;
    };

    Derived<std::tuple<Identity, std::size_t, Smoothing>, Smoothed> smoothed_;
};

/// A cache key that is equal for chains with the same terms, whatever their time and style.
using ChainKey = std::tuple<Identity, Identity, std::size_t, double>;

inline ChainKey key_of(const ChainDraw& chain) {
    return {Identity(chain.series), Identity(chain.target), chain.count, chain.target ? chain.blend : 0};
}

} // namespace epi
