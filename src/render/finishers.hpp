// Runs the stages `motion_blur`, `straighten` and `yuv` in order: in shaders for a GPU, or as their CPU twins.
//
// Both classes need a Finishing that has steps. They take the pictures of a frame in order, each with its index.
#pragma once

#include "base/shared_pool.hpp"
#include "render/finishing.hpp"
#include "render/target.hpp"
#include "stages/pixel_rows.hpp"

#include <vector>

namespace epi {

/// Finishes a picture in runs of rows, so that no buffer is too large to be bound.
class DeviceFinisher {
public:
    /// Allocates all the memory that it needs.
    DeviceFinisher(Device& device, Size size, const Finishing& finishing);

    /// Records the work on the target's picture. The picture that completes a frame copies that into `frame`, which is
    /// otherwise not used. Call this after the render pass.
    void record(Commands& commands, Kernels& kernels, const Target& target, std::size_t picture,
                const BufferPtr& frame) const;

private:
    struct Run {
        gpu::PixelRows rows; ///< All runs share one buffer of pixels.
        BufferPtr squares;   ///< It is null without motion blur.
    };

    Finishing finishing_;
    std::vector<Run> runs_;
    BufferPtr planes_; ///< It is null for RGBA.
};

class HostFinisher {
public:
    explicit HostFinisher(const Finishing& finishing) : finishing_(finishing) {}

    /// Returns the frame, if this picture completes one. The frame owns its bytes.
    std::optional<Frame> add(ImageView image, std::size_t picture);

private:
    using Bytes = std::vector<std::uint8_t>;

    Finishing finishing_;
    std::vector<std::uint32_t> squares_;
    Bytes before_conversion_; ///< The result of the steps that come before a conversion to YUV.
    SharedPool<Bytes> frames_;
};

} // namespace epi
