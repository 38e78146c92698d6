// Reads back what a chain's frames have cost, without waiting for the device.
#pragma once

#include "gpu/commands.hpp"
#include "stages/planning/cost_forecast.hpp"

#include <vector>

namespace epi {

class CostMeter {
public:
    /// Records a copy of the shader::Bins of a frame that has been culled.
    void measure(Commands& commands, const BufferPtr& bins, const CostFactors& factors);
    /// Does the same, submits `commands`, and waits. All earlier measurements are discarded.
    void measure_now(Commands& commands, const BufferPtr& bins, const CostFactors& factors);
    /// Returns the forecast from the latest frame that is known to have finished.
    const CostForecast& forecast();

private:
    struct Reading {
        BufferPtr copy;
        CostFactors factors;
    };
    /// Learns from a reading that has arrived, and discards it together with those before it.
    void learn(std::vector<Reading>::iterator reading);

    std::vector<Reading> under_way_; ///< The oldest is first.
    CostForecast forecast_;
};

} // namespace epi
