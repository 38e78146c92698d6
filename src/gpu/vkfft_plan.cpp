#include "gpu/vkfft_plan.hpp"
#include "base/error.hpp"
#include "system/plain_locale.hpp"

#include <clocale>

// VkFFT would switch the whole process's locale, under the other threads, and then restore it from a freed name.
// Releases 1.2.30 and 1.2.31 copy the name that they are given, so it cannot be null.
#define setlocale(category, name) "C"
#include <fitted_vkfft.h>
#undef setlocale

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
    VkFFTResult result = VKFFT_SUCCESS;
    in_plain_locale([&] { result = initializeVkFFT(&state_->application, configuration); }); // it prints GLSL
    if (result == VKFFT_ERROR_FAILED_TO_ALLOCATE_MEMORY) throw OutOfMemory();
    if (result != VKFFT_SUCCESS)
        throw Error("VkFFT could not plan {} points (code {})", own.length, static_cast<int>(result));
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
        throw Error("VkFFT failed (code {})", static_cast<int>(result));
}

int VkFftPlan::library_version() {
    return VkFFTGetVersion();
}

} // namespace epi
