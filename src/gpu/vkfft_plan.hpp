#pragma once

#include <vulkan/vulkan.h>

#include <cstdint>
#include <exception>
#include <memory>
#include <string>

namespace epi {

/// A forward, in-place, batched VkFFT transform. This header keeps VkFFT's large one out of other files.
class VkFftPlan {
public:
    struct Setup {
        VkPhysicalDevice physical;
        VkDevice device;
        VkQueue queue;
        VkCommandPool pool;
        VkFence fence;
        VkBuffer buffer;
        std::uint64_t bytes;
        std::uint64_t length;
        std::uint64_t batches;
        bool doubles;
    };

    /// The device has no room for VkFFT's own tables.
    struct OutOfMemory : std::exception {};

    /// With the `compiled` form of an equal plan, no shader is compiled. The queue is used meanwhile.
    VkFftPlan(const Setup& setup, std::string compiled);
    ~VkFftPlan();
    VkFftPlan(const VkFftPlan&) = delete;
    VkFftPlan& operator=(const VkFftPlan&) = delete;

    void record(VkCommandBuffer commands);
    [[nodiscard]] const std::string& compiled() const { return compiled_; }
    static int library_version();

private:
    struct State;
    std::unique_ptr<State> state_;
    std::string compiled_;
};

} // namespace epi
