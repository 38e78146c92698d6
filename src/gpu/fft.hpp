#pragma once

#include "gpu/kernels.hpp"
#include "gpu/vkfft_plan.hpp"
#include "interface.h"
#include "series/fft.hpp"

#include <memory>
#include <span>
#include <vector>

namespace epi {

/// Transforms whose data stays on the device from the first step to the last. The data is held in parts of one size,
/// each of which is either a batch of transforms, or a share of one that is too long for a buffer or a submission.
class PartedFft {
public:
    using Parts = std::vector<BufferPtr>;

    /// Each part has `values`, which like `length` is a power of two. VkFFT's shaders are cached on disk.
    PartedFft(Device& device, Kernels& kernels, std::size_t length, std::size_t values, bool doubles);

    [[nodiscard]] bool suits(std::size_t length, std::size_t values) const {
        return length == length_ && values == values_;
    }
    [[nodiscard]] bool was_cached() const { return was_cached_; }

    /// The input is as long as the result of a transform or of a part, or is padded to that.
    [[nodiscard]] std::vector<Point> forward(std::span<const Point> input, const Cancellation& cancellation);
    [[nodiscard]] std::vector<Point> convolve(std::span<const Point> signals, std::span<const Point> kernels,
                                              const Cancellation& cancellation);

private:
    [[nodiscard]] std::size_t bytes() const { return values_ * (doubles_ ? 16 : 8); }
    [[nodiscard]] std::size_t part_count() const { return std::max<std::size_t>(1, length_ / values_); }
    BufferPtr upload(std::span<const Point> values, std::size_t padded);
    Parts upload_parts(std::span<const Point> values, const Cancellation& cancellation);
    /// Value i of part p goes to `place(p, i)`.
    template <class Place>
    std::vector<Point> download(const Parts& parts, const Place& place);
    void run_step(const BufferPtr& first, const BufferPtr& second, shader::FftConstants constants);
    void pair_parts(const Parts& parts, std::size_t apart, std::uint32_t operation, const Cancellation& cancellation);
    void transform_each(const Parts& parts, const Cancellation& cancellation);
    /// Leaves bin k in the part whose number is k's lowest bits reversed.
    void scatter_bins(const Parts& parts, const Cancellation& cancellation);

    Device& device_;
    Kernels& kernels_;
    std::size_t length_;
    std::size_t values_;
    bool doubles_;
    bool was_cached_ = false;
    Roots roots_;
    BufferPtr coarse_roots_;
    BufferPtr fine_roots_;
    BufferPtr workspace_;
    vk::raii::CommandPool pool_;
    vk::raii::Fence fence_;
    std::unique_ptr<VkFftPlan> plan_;
    Commands commands_;
};

} // namespace epi
