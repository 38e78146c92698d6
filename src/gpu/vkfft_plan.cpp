#include "gpu/vkfft_plan.hpp"
#include "base/error.hpp"

#include <vkFFT.h>

namespace epi {

/// VkFFT keeps pointers into the setup.
struct VkFftPlan::State {
    Setup setup;
    VkFFTApplication application;
};

VkFftPlan::VkFftPlan(const Setup& setup, std::string compiled)
    : state_(std::make_unique<State>(State{setup, {}})), compiled_(std::move(compiled)) {
    Setup& own = state_->setup;
    VkFFTConfiguration configuration{};
    configuration.FFTdim = 1;
    configuration.size[0] = own.length;
    configuration.numberBatches = own.batches;
    configuration.doublePrecision = own.doubles ? 1 : 0;
    configuration.physicalDevice = &own.physical;
    configuration.device = &own.device;
    configuration.queue = &own.queue;
    configuration.commandPool = &own.pool;
    configuration.fence = &own.fence;
    configuration.buffer = &own.buffer;
    configuration.bufferSize = &own.bytes;
    configuration.useLUT = 1; // the shaders' own sines are too coarse
    configuration.registerBoost = 1;
    configuration.makeForwardPlanOnly = 1;
    configuration.saveApplicationToString = compiled_.empty() ? 1 : 0;
    configuration.loadApplicationFromString = compiled_.empty() ? 0 : 1;
    configuration.loadApplicationString = compiled_.data();
    if (const VkFFTResult result = initializeVkFFT(&state_->application, configuration); result != VKFFT_SUCCESS)
        throw Error("VkFFT could not plan {} points (code {}); use fewer --samples, or --device reference", own.length,
                    static_cast<int>(result));
    if (compiled_.empty())
        compiled_.assign(static_cast<const char*>(state_->application.saveApplicationString),
                         state_->application.applicationStringSize);
}

VkFftPlan::~VkFftPlan() {
    deleteVkFFT(&state_->application);
}

void VkFftPlan::record(VkCommandBuffer commands) {
    VkFFTLaunchParams launch{};
    launch.commandBuffer = &commands;
    if (const VkFFTResult result = VkFFTAppend(&state_->application, -1, &launch); result != VKFFT_SUCCESS)
        throw Error("VkFFT failed (code {}); try --device reference", static_cast<int>(result));
}

int VkFftPlan::library_version() {
    return VkFFTGetVersion();
}

} // namespace epi
