#include "render/cost_meter.hpp"

#include <algorithm>

namespace epi {

void CostMeter::measure(Commands& commands, const BufferPtr& bins, const CostFactors& factors) {
    under_way_.push_back(
        {.copy = commands.download(bins, shader::bin_count * sizeof(shader::Bin)), .factors = factors});
}

void CostMeter::measure_now(Commands& commands, const BufferPtr& bins, const CostFactors& factors) {
    measure(commands, bins, factors);
    commands.submit();
    commands.wait();
    learn(under_way_.end() - 1);
}

const CostForecast& CostMeter::forecast() {
    // Commands keep their buffers until they have finished, so a copy that has no other owner has arrived.
    const auto has_arrived = [](const Reading& reading) { return reading.copy.use_count() == 1; };
    const auto latest = std::find_if(under_way_.rbegin(), under_way_.rend(), has_arrived);
    if (latest != under_way_.rend()) learn(latest.base() - 1);
    return forecast_;
}

void CostMeter::learn(std::vector<Reading>::iterator reading) {
    forecast_.learn(reading->factors, ChainCost::of_bins(reading->copy->view<shader::Bin>(shader::bin_count)));
    under_way_.erase(under_way_.begin(), reading + 1);
}

} // namespace epi
