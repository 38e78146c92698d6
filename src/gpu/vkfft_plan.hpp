// A thin wrapper around one VkFFT plan. It keeps VkFFT's very large header out of all other files.
#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <exception>
#include <memory>
#include <string>

namespace epi {

/// A batch of forward, unscaled transforms, done in place in one buffer.
class VkFftPlan {
public:
    /// What to transform, and the Vulkan objects to do it with. They must outlive the plan.
    struct Setup {
        VkPhysicalDevice physical;
        VkDevice device;
        VkQueue queue;
        VkCommandPool pool;
        VkFence fence;
        VkBuffer buffer;
        std::uint64_t bytes;   ///< The size of the buffer.
        std::uint64_t length;  ///< The number of complex values in one transform.
        std::uint64_t batches; ///< The number of transforms, which lie one after another in the buffer.
        bool doubles;          ///< True for double precision, and false for single.
    };

    /// The device has no memory for VkFFT's own tables.
    struct OutOfMemory : std::exception {};

    /// `compiled` is either empty or the compiled() of an equal plan, in which case no shader needs compiling. This
    /// submits to the queue, so the caller must hold the queue's lock. Throws OutOfMemory or DeviceError.
    VkFftPlan(const Setup& setup, std::string compiled);
    ~VkFftPlan();
    VkFftPlan(const VkFftPlan&) = delete;
    VkFftPlan& operator=(const VkFftPlan&) = delete;

    /// Records the transforms. Throws DeviceError if VkFFT fails.
    void record(VkCommandBuffer commands);
    /// Returns the plan's compiled shaders, as bytes that can be cached.
    [[nodiscard]] const std::string& compiled() const { return compiled_; }
    /// Returns VkFFT's version number.
    static int library_version();

private:
    struct State;
    std::unique_ptr<State> state_;
    std::string compiled_;
};

} // namespace epi
