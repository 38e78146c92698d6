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
    /// Values that were read back. They stay in the mapped buffer if they need no conversion and no reordering.
    struct Result {
        BufferPtr mapped;
        std::vector<Point> converted;

        /// The values may be followed by padding.
        [[nodiscard]] std::span<const Point> values() const {
            return mapped ? mapped->view<const Point>(mapped->size / sizeof(Point)) : std::span(converted);
        }
    };

    /// `length` and `part_size` are powers of two. VkFFT's compiled shaders are cached on disk. Throws
    /// vk::OutOfDeviceMemoryError if the plan does not fit, and DeviceError if VkFFT cannot make it.
    DeviceFftPlan(Device& device, Kernels& kernels, std::size_t length, std::size_t part_size, bool doubles);

    [[nodiscard]] bool has_sizes(std::size_t length, std::size_t part_size) const {
        return length == length_ && part_size == part_size_;
    }
    /// Returns an upper estimate of the device memory that a plan holds between calls.
    [[nodiscard]] static std::size_t bytes_for(std::size_t part_size, bool doubles);
    [[nodiscard]] std::size_t bytes() const { return bytes_for(part_size_, doubles_); }
    /// Returns true if VkFFT's shaders were loaded from the disk cache.
    [[nodiscard]] bool was_cached() const { return was_cached_; }

    /// Returns the forward, unscaled transforms of `input`, which is either one long transform or a batch of at most
    /// `part_size` values. A smaller batch is padded with zeros, and the result includes the padding.
    [[nodiscard]] Result forward(std::span<const Point> input, const Cancellation& cancellation);
    /// Returns the circular convolution of each signal with its kernel. The sizes are as for forward().
    [[nodiscard]] Result convolve(std::span<const Point> signals, std::span<const Point> kernels,
                                  const Cancellation& cancellation);

private:
    using Parts = std::vector<BufferPtr>;

    [[nodiscard]] std::size_t part_bytes() const {
        return part_size_ * (doubles_ ? sizeof(Point) : sizeof(std::complex<float>));
    }
    /// Returns a buffer that Commands::upload_to() can fill in the fastest way.
    [[nodiscard]] BufferPtr make_buffer(std::size_t bytes) const;
    /// Uploads `values` in the plan's precision, followed by zeros up to `padded_size`.
    void upload(Commands& commands, const BufferPtr& target, std::span<const Point> values,
                std::size_t padded_size) const;
    Parts upload_parts(Commands& commands, std::span<const Point> values, const Cancellation& cancellation) const;
    /// Ends the recording, and returns a mapped copy of the part once the device has made it.
    BufferPtr read_part(Commands& commands, const BufferPtr& part) const;
    /// Ends the recording, and reads all parts back. `store(result, p, i, value)` gets value i of part p.
    template <class Store>
    Result read_parts(Commands& commands, const Parts& parts, const Store& store) const;
    /// Declares the cost of so many radix-2 steps on one part. This is also where the work can be cancelled.
    void spend_steps(Commands& commands, int steps, const Cancellation& cancellation) const;
    /// Records one run of shaders/fft.glsl on two parts.
    void run_shader(Commands& commands, const BufferPtr& first, const BufferPtr& second, shader::FftConstants constants,
                    const Cancellation& cancellation);
    /// Records one radix-2 step, whose butterflies pair each part with the one that is `distance` parts away.
    void run_butterflies(Commands& commands, const Parts& parts, std::size_t distance, std::uint32_t operation,
                         const Cancellation& cancellation);
    /// Transforms each part by itself, with VkFFT.
    void transform_parts(Commands& commands, const Parts& parts, const Cancellation& cancellation);
    /// Records the whole forward transform, which leaves the bins in the shuffled order that fft_plan.cpp describes.
    void forward_shuffled(Commands& commands, const Parts& parts, const Cancellation& cancellation);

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
};

} // namespace epi
