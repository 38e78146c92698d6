#include "gpu/vkfft_plan.hpp"
#include "base/error.hpp"
#include "system/plain_locale.hpp"

#include <clocale>

// VkFFT calls setlocale. That would change the locale of the whole process while other threads run, and then restore it
// from a name that has been freed. This macro removes those calls. It gives a string and not null, because releases
// 1.2.30 and 1.2.31 copy the result.
#define setlocale(category, name) "C"
#include <fitted_vkfft.h>
#undef setlocale

namespace epi {

/// VkFFT keeps pointers to the fields of the setup, so the plan holds a copy at a fixed address.
struct VkFftPlan::State {
    Setup setup;
    VkFFTApplication application;
};

VkFftPlan::VkFftPlan(const Setup& setup, std::string compiled)
    : state_(std::make_unique<State>(State{.setup = setup, .application = {}})), compiled_(std::move(compiled)) {
    Setup& stored = state_->setup;
    VkFFTConfiguration configuration{};
    configuration.FFTdim = 1;
    configuration.size[0] = stored.length;
    configuration.numberBatches = stored.batches;
    configuration.doublePrecision = stored.doubles ? 1 : 0;
    configuration.physicalDevice = &stored.physical;
    configuration.device = &stored.device;
    configuration.queue = &stored.queue;
    configuration.commandPool = &stored.pool;
    configuration.fence = &stored.fence;
    configuration.buffer = &stored.buffer;
    configuration.bufferSize = &stored.bytes;
    // Twiddle factors come from a table, because the sines that shaders compute are not accurate enough.
    configuration.useLUT = 1;
    configuration.registerBoost = 1;
    configuration.makeForwardPlanOnly = 1;
    configuration.saveApplicationToString = compiled_.empty() ? 1 : 0;
    configuration.loadApplicationFromString = compiled_.empty() ? 0 : 1;
    configuration.loadApplicationString = compiled_.data();

    // VkFFT prints numbers into GLSL source, so the decimal separator must be a point.
    VkFFTResult result = VKFFT_SUCCESS;
    in_c_locale([&] { result = initializeVkFFT(&state_->application, configuration); });
    if (result == VKFFT_ERROR_FAILED_TO_ALLOCATE_MEMORY) throw OutOfMemory();
    if (result != VKFFT_SUCCESS)
        throw DeviceError("VkFFT could not plan {} points (code {})", stored.length, static_cast<int>(result));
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
    constexpr int forward_direction = -1;
    const VkFFTResult result = VkFFTAppend(&state_->application, forward_direction, &launch);
    if (result != VKFFT_SUCCESS) throw DeviceError("VkFFT failed (code {})", static_cast<int>(result));
}

int VkFftPlan::library_version() {
    return VkFFTGetVersion();
}

} // namespace epi
