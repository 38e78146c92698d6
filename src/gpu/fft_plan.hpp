// Transforms and convolutions of one size on a device. DeviceFft chooses the sizes and checks the results.
#pragma once

#include "gpu/kernels.hpp"
#include "gpu/vkfft_plan.hpp"
#include "interface.h"
#include "series/fft.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// Runs transforms of one length. The data stays on the device from the first step to the last.
///
/// The data is held in parts, which are buffers of `part_size` complex values. If `length` is at most `part_size`,
/// there is one part, which holds a batch of transforms. Otherwise one transform is spread over several parts, because
/// it is too long for one buffer or one submission.
class DeviceFftPlan {
public:
    /// `length` and `part_size` are powers of two. VkFFT's compiled shaders are cached on disk. Throws
    /// vk::OutOfDeviceMemoryError if the plan does not fit, and DeviceError if VkFFT cannot make it.
    DeviceFftPlan(Device& device, Kernels& kernels, std::size_t length, std::size_t part_size, bool doubles);

    [[nodiscard]] bool has_sizes(std::size_t length, std::size_t part_size) const {
        return length == length_ && part_size == part_size_;
    }
    /// Returns true if VkFFT's shaders were loaded from the disk cache.
    [[nodiscard]] bool was_cached() const { return was_cached_; }

    /// Returns the forward, unscaled transforms of `input`, which is either one long transform or a batch of at most
    /// `part_size` values. A smaller batch is padded with zeros, and the result includes the padding.
    [[nodiscard]] std::vector<Point> forward(std::span<const Point> input, const Cancellation& cancellation);
    /// Returns the circular convolution of each signal with its kernel. The sizes are as for forward().
    [[nodiscard]] std::vector<Point> convolve(std::span<const Point> signals, std::span<const Point> kernels,
                                              const Cancellation& cancellation);

private:
    using Parts = std::vector<BufferPtr>;

    [[nodiscard]] std::size_t part_bytes() const {
        return part_size_ * (doubles_ ? sizeof(Point) : sizeof(std::complex<float>));
    }
    /// Uploads `values` in the plan's precision, followed by zeros up to `padded_size`.
    BufferPtr upload(std::span<const Point> values, std::size_t padded_size);
    Parts upload_parts(std::span<const Point> values, const Cancellation& cancellation);
    /// Reads all parts back. Value i of part p goes to index `position(p, i)` of the result.
    template <class Position>
    std::vector<Point> download(const Parts& parts, const Position& position);
    /// Submits one run of shaders/fft.glsl on two parts.
    void run_shader(const BufferPtr& first, const BufferPtr& second, shader::FftConstants constants);
    /// Runs one radix-2 step, whose butterflies pair each part with the one that is `distance` parts away.
    void run_butterflies(const Parts& parts, std::size_t distance, std::uint32_t operation,
                         const Cancellation& cancellation);
    /// Transforms each part by itself, with VkFFT.
    void transform_parts(const Parts& parts, const Cancellation& cancellation);
    /// Does the whole forward transform, and leaves the bins in the shuffled order that fft_plan.cpp describes.
    void forward_shuffled(const Parts& parts, const Cancellation& cancellation);

    Device& device_;
    Kernels& kernels_;
    std::size_t length_;
    std::size_t part_size_;
    bool doubles_;
    bool was_cached_ = false;
    Roots roots_; ///< The twiddle factors. The next two buffers hold its tables.
    BufferPtr coarse_roots_;
    BufferPtr fine_roots_;
    BufferPtr workspace_; ///< The one buffer that VkFFT's plan is bound to.
    vk::raii::CommandPool vkfft_pool_;
    vk::raii::Fence vkfft_fence_;
    std::unique_ptr<VkFftPlan> vkfft_;
    Commands commands_;
};

} // namespace epi
