#include "views/chain_smoother.hpp"

namespace epi {

ChainDraw ChainSmoother::smooth(const FrameContext& frame, ChainDraw chain) {
    const Smoothing smoothing = frame.scene.smoothing;
    if (smoothing == Smoothing::none) return chain;
    const auto build = [chain, smoothing](const Smoothed* /*previous*/, const Cancellation& /*cancellation*/) {
        const auto damped = [&](const std::shared_ptr<const Series>& series) {
            return series ? std::make_shared<const Series>(smoothed(*series, chain.count, smoothing)) : nullptr;
        };
        return Smoothed{.series = damped(chain.series), .target = damped(chain.target), .count = chain.count};
    };
    if (const auto result = smoothed_.get({Identity(chain.series), chain.count, smoothing}, frame.deadline, build)) {
        chain.series = result->series;
        chain.target = result->target;
        chain.count = result->count;
    }
    return chain;
}

} // namespace epi
